import type { Builtin } from '../../../builtins/builtin.js';
import { builtinNamed } from '../../../builtins/catalog.js';
import { textOf } from '../../../builtins/types/primitives.js';
import { expectation, isConstraint, type TypeConstraint } from '../../../classes/type-constraint.js';
import type { SelfReadBinding } from '../../../read/model/dialect.js';
import type { Binding, KeyRoles, ReadContext } from '../../../read/model/plans.js';
import { readInstance } from '../../../read/values/instances.js';
import { readEnumSet } from './enum-sets.js';
import { typeWithForms, under } from './forms.js';

const TEXT_VALUE = /^(?:java\.[a-z.]+\.)?(?:Path|File|BitSet)$/;
const MAP_ENTRY = /^(?:java\.util\.AbstractMap\$)?Simple(?:Immutable)?Entry$/;
/** The collections of java-util, and the JDK's rarer wrappers and views. */
const COLLECTION =
  /^(?:com\.cedarsoftware\.util\.|java\.util\.Collections\$)?(?:Compact(CI)?|Concurrent|Checked|Synchronized|EmptyNavigable|IdentityHashMap)(?:Hash|Linked|Sorted|Navigable|RandomAccess|SkipListMap|HashMap)?(Map|(?:Key)?Set|List|Collection|Values(?:View)?)$/;
/** How a CompactMap or CompactSet from a builder begins its `config`. */
const CONFIG = /(?:^|\/)C(?:(I)|S)\/S\d+\//;

const scalarUnder = (key: string) => under(key, (value) => (typeof value === 'object' ? textOf(value, key) : value));
const SCALAR = /* @__PURE__ */ (() => typeWithForms('value of Java', ...['value', 'path', 'name'].map(scalarUnder)))();

function readBy(read: SelfReadBinding['read']): SelfReadBinding {
  return { plan: undefined, expected: undefined, foreignPlan: undefined, isForeignName: true, read };
}

function collectionOf(form: string, ignoresCase: string | undefined): Builtin {
  return builtinNamed(ignoresCase && form !== 'Array' ? `CaseInsensitive${form}` : form);
}

/** A collection that has its settings under `config` and its contents under `data`. */
function configured(form: string): Binding {
  return readBy((reader, slot, roles, expected) => {
    const slotOf = (key: string): number => reader.memberAt(slot, roles.indexOf(key));
    const [config, ignoresCase] = CONFIG.exec(String(reader.peek(slotOf('config')))) ?? [];
    const type = collectionOf(form, ignoresCase);
    const { key, element } = expected ?? {};
    const whole = isConstraint(expected) ? expected : expectation('object', form, { key, element, class: type.class });
    // Any other CompactMap may happen to have these two keys.
    if (config === undefined) return readInstance(reader, slot, roles, reader.context.planOf(type), whole);
    return reader.read(slotOf('data'), whole);
  });
}

/**
 * Java's types that claim no name in `aliases.txt`, since users have classes called `File` or `Path`. An object is taken
 * for one of them only if nothing else has its name, and it has the keys that Java writes.
 */
export function bindingOfUnknown(
  context: ReadContext,
  name: string,
  roles: KeyRoles,
  expected: TypeConstraint | undefined,
): Binding | undefined {
  // Any class that `javaType()` names is what it is declared as.
  if (expected?.foreign?.name === name) return context.bindingOf(expected.class ?? SCALAR);
  const keys = roles.dataNames().join();
  const isJdk = /^javax?\./.test(name);
  if (roles.enum >= 0) {
    const text = expectation('string', 'the name of a constant');
    const isKnown = isJdk || expected?.foreign?.name === 'java.util.EnumSet';
    return isKnown ? readBy((reader, slot) => readEnumSet(reader, slot, roles, text, expected)) : undefined;
  }
  // A constant of one of the JDK's enums has only its name. 4.30 has a File's text under `path`.
  if (TEXT_VALUE.test(name) ? keys === 'value' || keys === 'path' : isJdk && keys === 'name') {
    return context.bindingOf(SCALAR, name);
  }
  if (MAP_ENTRY.test(name) && keys === 'key,value') return context.bindingOf(builtinNamed('Object'), name);
  const [, ignoresCase, ending] = COLLECTION.exec(name) ?? [];
  if (ending === undefined) return undefined;
  const form = ending === 'Map' ? ending : ending.endsWith('Set') ? 'Set' : 'Array';
  if (keys === 'config,data' && name.includes('Compact')) return configured(form);
  if (form !== 'Map' && keys !== '') return undefined;
  return context.bindingOf(collectionOf(form, ignoresCase), name);
}
