import { findProperty, isObject } from '../../base/properties.js';
import { UnplacedError } from '../../base/unplaced-error.js';
import { quote, withArticle } from '../../base/wording.js';
import { classesIn } from '../../classes/lineage.js';
import { outsideStateIn } from '../../classes/source-scan/outside-state.js';
import { functionText } from '../../classes/source-scan/reflect.js';
import { goesByBaseType } from '../describe/describers.js';
import { isAccountedFor, keepsField } from '../describe/field-rules.js';
import { hiddenState, isMadeByUser, ownFactoryOf } from '../describe/shells.js';
import type { Entry, WritePlan } from '../model/model.js';
import { nodeUtil } from './node-util.js';
import { keysBeyondBaseType } from './own-keys.js';

/** Part of an object that its description leaves out. */
export interface Loss {
  readonly refusal: UnplacedError;
  /** The key of a property that a document has a way to carry all the same. */
  readonly symbol?: symbol;
}

/** Whether named properties are written, as they are not for a plain Map, Set, Date or typed array. */
function takesFields({ isBuiltin, base }: WritePlan): boolean {
  return (
    !isBuiltin || base.form === 'object' || base.form === 'array' || (base.form === 'value' && base.hasFields === true)
  );
}

function lostProperty(plan: WritePlan, key: string | symbol, what: string, remedy: string): Loss {
  const problem = `the ${what} ${quote(String(key))} of ${withArticle(plan.name)} would be lost`;
  return { refusal: new UnplacedError('UNSUPPORTED_VALUE', problem, remedy).prefixed([String(key)]) };
}

const setters = /* @__PURE__ */ new WeakMap<WritePlan, ReadonlySet<string>>();

/** The names of the setters that a reader would call on an instance that it makes itself. */
function settersOf(plan: WritePlan): ReadonlySet<string> {
  let names = setters.get(plan);
  if (names === undefined) {
    const prototypes = isMadeByUser(plan) ? [] : plan.lineage.prototypes;
    const isSetter = (key: string): boolean => findProperty(prototypes[0], key)?.set !== undefined;
    names = new Set(prototypes.flatMap((prototype) => Object.getOwnPropertyNames(prototype)).filter(isSetter));
    setters.set(plan, names);
  }
  return names;
}

function lossOf(plan: WritePlan, { object, layout }: Entry, key: string | symbol): Loss | undefined {
  const { context, info } = plan;
  const descriptor = Object.getOwnPropertyDescriptor(object, key);
  if (descriptor === undefined) return undefined;
  const isData = 'value' in descriptor;
  const isVisible = typeof key === 'string' && descriptor.enumerable === true;
  const isPlainArray = plan.isBuiltin && plan.base.form === 'array';
  const isWritten = isVisible && (isPlainArray ? layout.members.some(({ step }) => step === key) : takesFields(plan));
  const found = typeof key === 'string' ? info?.fields.get(key) : undefined;
  if (isWritten && found?.isFound && found.enumerable === false) {
    return lostProperty(
      plan,
      key,
      'enumerability of the property',
      'The sample hides it. Declare the field to say which holds.',
    );
  }
  if (isWritten && isData && info !== undefined && settersOf(plan).has(key) && keepsField(plan, key)) {
    const remedy = 'A reader would hand it to the setter of that name. Give the class a writer and a factory.';
    return lostProperty(plan, key, 'own property', remedy);
  }
  if ((isWritten && (isData || info?.construct)) || isAccountedFor(plan, key)) return undefined;

  const leaveOut = `To leave it out, use addExcludedField(${plan.class?.name || 'Class'}, ${quote(String(key))}).`;
  if (!isData) {
    const remedy = info === undefined ? 'Write a copy that has its value.' : 'Give the class a writer and a factory.';
    return lostProperty(plan, key, 'accessor', `${remedy} ${leaveOut}`);
  }
  if (!takesFields(plan))
    return lostProperty(plan, key, 'property', `Keep it in a subclass of ${plan.name}. ${leaveOut}`);
  if (isVisible) return lostProperty(plan, key, 'property', `Make its value one that can be written. ${leaveOut}`);
  const keep =
    info !== undefined
      ? 'Keep it with registerClassesOf(sample), from a sample that has it, or declare it in fields.'
      : typeof key === 'symbol'
        ? 'Use Symbol.for(), or name the symbol with registerValue().'
        : `Make it enumerable.`;
  if (typeof key === 'string') return lostProperty(plan, key, 'non-enumerable property', `${keep} ${leaveOut}`);
  const hasFactory = info !== undefined && ownFactoryOf(plan) !== undefined;
  if (!context.supports(key) || hasFactory || ArrayBuffer.isView(object)) {
    return lostProperty(plan, key, 'property', `${keep} ${leaveOut}`);
  }
  return { ...lostProperty(plan, key, 'property', 'Write with lossless(), which keeps it.'), symbol: key };
}

/** What a getter or a conversion gives: undefined if it throws. */
function answerOf(ask: () => unknown, object: object): unknown {
  try {
    return ask.call(object);
  } catch {
    return undefined;
  }
}

/** Whether an instance knows something that a copy of all its properties does not. */
function knowsMoreThanCopy({ lineage: { prototypes } }: WritePlan, object: object): boolean {
  const copy: object = Object.create(Object.getPrototypeOf(object), Object.getOwnPropertyDescriptors(object));
  return prototypes.some((prototype) =>
    Object.entries(Object.getOwnPropertyDescriptors(prototype)).some(([key, { get, value }]) => {
      const ask = get ?? (['toString', 'valueOf', 'toJSON'].includes(key) ? value : undefined);
      return typeof ask === 'function' && answerOf(ask, copy) === undefined && answerOf(ask, object) !== undefined;
    }),
  );
}

const keepsStateOutside = /* @__PURE__ */ new WeakMap<WritePlan, boolean>();

/** The first instance answers for its class. Its getters are run only if the constructor gives `this` away. */
function hasStateOutside(plan: WritePlan, object: object): boolean {
  let answer = keepsStateOutside.get(plan);
  if (answer === undefined) {
    const classes = isMadeByUser(plan) ? [] : classesIn(plan.lineage, plan.context.options.registry, plan.class);
    const signs = classes.map((type) => outsideStateIn(functionText(type)));
    const mayStore = signs.includes('may store') && plan.base.form === 'object';
    answer = signs.includes('stores') || (mayStore && knowsMoreThanCopy(plan, object));
    keepsStateOutside.set(plan, answer);
  }
  return answer;
}

/** A collection with a `hashCode` protocol files an object under a number that only this process gives that object. */
function filesObjectsByHash(plan: WritePlan, object: object): boolean {
  const isMethod = (name: string): boolean => typeof findProperty(object, name)?.value === 'function';
  if (!['hashCode', 'has', 'keys'].every(isMethod) || isMadeByUser(plan)) return false;
  return answerOf(() => [...(object as Set<unknown>).keys()].some(isObject), object) === true;
}

/** All that would be lost of an object that has been described, but for what the user has chosen to leave out. */
export function lossesOf(plan: WritePlan, entry: Entry): Loss[] {
  const losses: Loss[] = [];
  if (!goesByBaseType(plan)) return losses;
  if (nodeUtil()?.types.isProxy(entry.object)) {
    const remedy = 'Write the object behind it, name it with registerValue(), or exclude the field.';
    return [
      { refusal: new UnplacedError('UNSUPPORTED_VALUE', 'a proxy would come back as an ordinary object', remedy) },
    ];
  }
  for (const key of keysBeyondBaseType(plan, entry.object)) {
    const loss = lossOf(plan, entry, key);
    if (loss !== undefined) losses.push(loss);
  }
  if (plan.info !== undefined && hasStateOutside(plan, entry.object))
    losses.push({ refusal: hiddenState(plan, 'a WeakMap') });
  if (plan.info !== undefined && filesObjectsByHash(plan, entry.object))
    losses.push({ refusal: hiddenState(plan, 'the hash codes of the objects that are its keys') });
  return losses;
}
