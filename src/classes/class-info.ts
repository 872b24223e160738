import { findProperty } from '../base/properties.js';
import { currentRevision } from '../base/shared-state.js';
import { classLabel } from '../contracts/checks.js';
import type { Class } from '../contracts/class.js';
import type { ClassSpec, Registry } from '../contracts/specs-and-options.js';
import type { ClassInfo } from '../contracts/type-info.js';
import { declarationsOf, type FieldDeclaration, mergeFields } from './declared-fields.js';
import { type DecoratedMember, decoratedMembersOf } from './registry/decorator-store.js';
import { classOwning, ownSpecOf } from './registry/lookup.js';
import { registrationsOf } from './registry/registrations.js';
import { membersInSource, publicFieldsInSource, type SourceMembers } from './source-scan/private-members.js';
import { behindProxy, functionText, isBuiltinClass } from './source-scan/reflect.js';

/** One class in a chain of ancestors, and what it says by itself. */
interface Link {
  readonly type: Class;
  readonly owner: string;
  readonly spec: ClassSpec<unknown>;
  readonly decorated: readonly DecoratedMember[];
  /** Empty for a built-in class, whose private state is the format's concern. */
  readonly source: string;
  readonly found: SourceMembers;
}

const scanned = /* @__PURE__ */ new WeakMap<Class, SourceMembers>();

/** What the specs and decorators of a class and its ancestors add up to. This calls their `fields()`. */
export function classInfoOf(registry: Registry, type: Class): ClassInfo {
  const chain = chainOf(registry, type);
  const specs = chain.map(({ spec }) => spec);
  const versioned = specs.findLast(({ version }) => version !== undefined);
  const construct = chain.map(constructOf).findLast((said) => said !== undefined) ?? false;
  const foundFields = registrationsOf(registry).foundFields?.get(type);
  const hasFields =
    foundFields !== undefined || chain.some(({ spec, decorated }) => spec.fields || decorated.length > 0);
  return {
    name: registrationsOf(registry).bySource.get(type)?.names[0] ?? ownSpecOf(registry, type)?.name,
    fields: hasFields ? fieldsOf(type, chain, foundFields) : new Map(),
    isSampled: foundFields !== undefined,
    construct,
    privateMembers: privateMembersOf(chain, construct),
    version: versioned?.version ?? 1,
    migrate: versioned?.migrate,
    afterRead: specs.flatMap(({ afterRead }) => afterRead ?? []),
  };
}

/** @optional */
function fieldsOf(
  type: Class,
  chain: readonly Link[],
  foundFields: ClassInfo['fields'] | undefined,
): ClassInfo['fields'] {
  const hasPublicField = (name: string): boolean =>
    chain.some(({ source }) => publicFieldsInSource(source).includes(name)) &&
    findProperty(type.prototype as object, name)?.set === undefined;
  const declarations = chain.flatMap(declarationsIn);
  const fields = mergeFields(declarations, hasPublicField);
  const symbols = [...fields.values()].map(({ symbol }) => symbol);
  for (const [name, found] of foundFields ?? []) {
    const declared = fields.get(name);
    if (found.symbol === undefined || !symbols.includes(found.symbol)) {
      fields.set(name, declared === undefined ? { ...found, isFound: true } : { ...found, ...declared });
    }
  }
  return fields;
}

const declared = /* @__PURE__ */ new WeakMap<Class, { revision: number; fields: unknown; list: FieldDeclaration[] }>();

/** A class and its subclasses get the very same declared types, which a reader tells apart by identity. */
function declarationsIn({ type, owner, decorated, spec: { fields } }: Link): FieldDeclaration[] {
  const revision = currentRevision();
  let known = declared.get(type);
  if (known?.revision !== revision || known.fields !== fields) {
    known = { revision, fields, list: declarationsOf(owner, decorated, fields) };
    declared.set(type, known);
  }
  return known.list;
}

/** Ancestors first. It follows the prototypes of instances, since older code does not link the constructors. */
function chainOf(registry: Registry, type: Class): Link[] {
  const classes = [type];
  for (let link = Object.getPrototypeOf(type.prototype); link !== null; link = Object.getPrototypeOf(link)) {
    const ancestor = classOwning(registry, link);
    if (ancestor !== undefined) classes.unshift(ancestor);
  }
  return classes.map((link) => linkFor(registry, link));
}

function linkFor(registry: Registry, type: Class): Link {
  const owner = classLabel(type);
  const source = isBuiltinClass(type) ? '' : functionText(behindProxy(type));
  const found = scanned.get(type) ?? membersInSource(source, classLabel(behindProxy(type)));
  scanned.set(type, found);
  return { type, owner, spec: ownSpecOf(registry, type) ?? {}, decorated: decoratedMembersOf(type), source, found };
}

function isPrivateMember({ isPrivate, isStoredPrivately }: DecoratedMember): boolean {
  return isPrivate || isStoredPrivately;
}

function constructOf({ spec, decorated }: Link): boolean | undefined {
  return spec.construct ?? (decorated.some(isPrivateMember) || undefined);
}

function privateMembersOf(chain: readonly Link[], construct: boolean): ClassInfo['privateMembers'] {
  const hasAny = ({ found, decorated }: Link): boolean =>
    found.privateFields > 0 || found.hasPrivateMethods || decorated.some(isPrivateMember);
  if (!chain.some(hasAny)) return 'none';
  // A class can give up its own state and its ancestors', but not what a subclass adds.
  const kept = chain.slice(chain.findLastIndex(({ spec }) => spec.privateState === 'reset') + 1);
  let undecorated = 0;
  for (const { found, decorated } of kept) {
    // A class decorator that returns a subclass moves the metadata to it, so that link answers for its parent too.
    const answered = decorated.filter(({ isStoredPrivately }) => isStoredPrivately).length;
    undecorated = Math.max(0, undecorated + found.privateFields - answered);
  }
  return construct && undecorated === 0 ? 'handled' : 'unhandled';
}
