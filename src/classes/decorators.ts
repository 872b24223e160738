import { isObject } from '../base/properties.js';
import { classLabel, hasFixedPrototype, invalid, isClass, ownNameOf, wrongValue } from '../contracts/checks.js';
import type { Class } from '../contracts/class.js';
import type { Type } from '../contracts/declared-types.js';
import type { ClassSpec, FieldSpec } from '../contracts/specs-and-options.js';
import { type DecoratedMember, recordMember, recordSpec } from './registry/decorator-store.js';
import { registrationsOf } from './registry/registrations.js';
import { defaultRegistry } from './registry/registry.js';
import { checkedClassSpec, checkedFieldSpec } from './registry/spec-checks.js';

// Code from tsc gives decorators a metadata object only if this symbol exists. esbuild and Babel fall back on the same one.
if (Symbol.metadata === undefined) {
  Reflect.defineProperty(Symbol, 'metadata', {
    value: Symbol.for('Symbol.metadata'),
    writable: true,
    configurable: true,
  });
}

/** The context of an instance member that can hold a value. */
type MemberContext = (
  | ClassFieldDecoratorContext
  | ClassAccessorDecoratorContext
  | ClassGetterDecoratorContext
  | ClassSetterDecoratorContext
) & { readonly static: false };

/** Unlike `ClassDecoratorContext`, this admits a class with a private constructor. */
interface ClassContext {
  readonly kind: 'class';
  readonly name: string | undefined;
}

/** Registers a class in the default registry. Its spec holds in every registry. */
export function serializable<T>(spec?: ClassSpec<T>): (type: Class<T>, context: ClassContext) => void;
/** Registers a class in the default registry, under its own name. */
export function serializable(type: Class, context: ClassContext): void;
export function serializable(specOrClass?: unknown, context?: ClassContext): unknown {
  if (typeof specOrClass === 'function' || context !== undefined) return decorateClass(undefined, context);
  return (_type: Class, classContext: ClassContext): void => decorateClass(specOrClass, classContext);
}

/**
 * Declares a field, an `accessor`, a getter or a setter. The type is a function, so that classes can refer to each other.
 * A `#private` field or an `accessor` is carried, and implies `construct`.
 */
export function field(
  type?: () => Type,
  spec?: Omit<FieldSpec, 'type'>,
): (value: unknown, context: MemberContext) => void {
  if (typeof spec === 'string' || (isObject(spec) && 'addInitializer' in spec)) {
    throw invalid('found @field without parentheses. Write @field() or @field(() => Type).');
  }
  if (type !== undefined && (typeof type !== 'function' || (isClass(type) && hasFixedPrototype(type)))) {
    const remedy = 'Write @field(() => Type, spec), or @field(undefined, spec) for a field of any type.';
    throw wrongValue('a function that gives the type', '@field()', type, remedy);
  }
  return (_value, context) => decorateMember('@field', context, type, spec ?? {});
}

/** Keeps a member from being written or read. On a `#private` field or an `accessor` it implies `construct`. */
export function ignore(_value: unknown, context: MemberContext): void {
  if (context === undefined) {
    throw invalid('expected @ignore on a member and without parentheses. Write @ignore field.');
  }
  decorateMember('@ignore', context, undefined, { ignore: true });
}

function standardContext(decorator: string, context: unknown): DecoratorContext {
  if (isObject(context) && 'kind' in context) return context as DecoratorContext;
  throw invalid(
    `${decorator} is a standard decorator, but was called as a legacy one. Turn off experimentalDecorators, or use registerClass().`,
  );
}

function decorateClass(given: unknown, classContext: unknown): void {
  const context = standardContext('@serializable', classContext);
  if (context.kind !== 'class') {
    throw invalid(`expected @serializable on a class but found it on ${String(context.name)}. Use @field() there.`);
  }
  // A compiler may rename the class, but the context has its name as written.
  const spec = { name: ownNameOf(context), ...checkedClassSpec(classLabel(context), given) };
  // Another decorator may yet put a different class in its place; initializers see the final one.
  context.addInitializer(function (this: Class) {
    recordSpec(this, Object.freeze(spec));
    const earlier = registrationsOf(defaultRegistry()).bySource.get(this);
    if (earlier?.enumSpec === undefined) defaultRegistry().registerClass(this, earlier?.classSpec);
    else defaultRegistry().registerEnum(this, earlier.enumSpec);
  });
}

function decorateMember(decorator: string, memberContext: unknown, type: DecoratedMember['type'], spec: unknown): void {
  const context = standardContext(decorator, memberContext);
  const { name, kind, metadata } = context;
  const misplaced = (what: string): Error =>
    invalid(
      `expected ${decorator} on an instance's field, accessor, getter or setter but found it on the ${what} ${String(name)}, which is never written. Remove it.`,
    );
  if (context.kind === 'class' || context.kind === 'method') throw misplaced(kind);
  if (context.static) throw misplaced(`static ${kind}`);
  if (typeof name !== 'string') throw misplaced(`symbol-keyed ${kind}`);
  if (!isObject(metadata)) {
    throw invalid(
      `${decorator} got no decorator metadata. Compile with TypeScript 5.2 or later, or use registerClass().`,
    );
  }
  const checked = checkedFieldSpec(name, spec);
  if (checked.type !== undefined) throw invalid(`found a type in the spec of ${name}. Write @field(() => Type, spec).`);
  recordMember(metadata, {
    name,
    isPrivate: context.private,
    isStoredPrivately: kind === 'accessor' || (kind === 'field' && context.private),
    type,
    spec: checked,
    access: accessTo(context as MemberContext),
  });
}

function accessTo({ kind, name, access, private: isPrivate }: MemberContext): DecoratedMember['access'] {
  if (isPrivate || kind === 'accessor') return { ...access };
  if (kind !== 'getter') return undefined;
  // A getter without a setter works its value out again, so `Reflect.set` rightly drops the one that was read.
  return {
    get: (instance) => Reflect.get(instance, name),
    set: (instance, value) => void Reflect.set(instance, name, value),
  };
}
