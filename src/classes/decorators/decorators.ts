import { isObject } from '../../base/properties.js';
import { aClass } from '../../contracts/argument-checks.js';
import { classLabel, hasFixedPrototype, invalid, isClass, ownNameOf, wrongValue } from '../../contracts/checks.js';
import type { Class } from '../../contracts/class.js';
import type { Type } from '../../contracts/declared-types.js';
import type { ClassSpec, FieldSpec } from '../../contracts/specs-and-options.js';
import { type DecoratedMember, recordMember, recordSpec } from '../registry/decorator-store.js';
import { registrationsOf } from '../registry/registrations.js';
import { defaultRegistry } from '../registry/registry.js';
import { checkedClassSpec, checkedFieldSpec } from '../registry/spec-checks.js';
import { type Context, contextOf } from './legacy-context.js';

/**
 * Code from tsc gives standard decorators a metadata object only if this symbol exists before the class does. esbuild
 * and Babel fall back on the same one. A bundle without the decorators leaves this out.
 */
const HAS_METADATA_SYMBOL = /* @__PURE__ */ defineMetadataSymbol();

function defineMetadataSymbol(): boolean {
  if (Symbol.metadata !== undefined) return true;
  const value = Symbol.for('Symbol.metadata');
  return Reflect.defineProperty(Symbol, 'metadata', { value, writable: true, configurable: true });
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

type Decorated = Parameters<typeof contextOf>;

/** A decorator for a member, as a standard one and under `experimentalDecorators`. */
interface MemberDecorator {
  (prototype: object, name: string, descriptor?: PropertyDescriptor): void;
  (value: unknown, context: MemberContext): void;
}

/** Registers a class in the default registry, under its own name. */
export function serializable(type: Class, context?: ClassContext): void;
/** Registers a class in the default registry. Its spec holds in every registry. */
export function serializable<T>(spec?: ClassSpec<T>): (type: Class<T>, context?: ClassContext) => void;
export function serializable(spec?: unknown, context?: unknown): unknown {
  if (typeof spec === 'function' || context !== undefined) return decorateClass(undefined, spec, context);
  return (...decorated: Decorated): void => decorateClass(spec, ...decorated);
}

/**
 * Declares a field, an `accessor`, a getter or a setter. The type is a function, so that classes can refer to each other.
 * A `#private` field or an `accessor` is carried, and implies `construct`.
 */
export function field(type?: () => Type, spec?: Omit<FieldSpec, 'type'>): MemberDecorator {
  if (typeof spec === 'string' || (isObject(spec) && 'addInitializer' in spec)) {
    throw invalid('found @field without parentheses. Write @field() or @field(() => Type).');
  }
  if (type !== undefined && (typeof type !== 'function' || (isClass(type) && hasFixedPrototype(type)))) {
    const remedy = 'Write @field(() => Type, spec), or @field(undefined, spec) for a field of any type.';
    throw wrongValue('a function that gives the type', '@field()', type, remedy);
  }
  return (...decorated: Decorated) => decorateMember('@field', contextOf(...decorated), type, spec ?? {});
}

/** Keeps a member from being written or read. On a `#private` field or an `accessor` it implies `construct`. */
export function ignore(prototype: object, name: string, descriptor?: PropertyDescriptor): void;
export function ignore(value: unknown, context: MemberContext): void;
export function ignore(...decorated: Decorated): void {
  if (decorated.length === (0 as number)) {
    throw invalid('expected @ignore on a member and without parentheses. Write @ignore field.');
  }
  decorateMember('@ignore', contextOf(...decorated), undefined, { ignore: true });
}

function decorateClass(given: unknown, ...decorated: Decorated): void {
  const context = contextOf(...decorated);
  if (context.kind !== 'class') {
    throw invalid(`expected @serializable on a class but found it on ${String(context.name)}. Use @field() there.`);
  }
  // A compiler may rename the class, but the context has its name as written.
  const spec = { name: ownNameOf(context), ...checkedClassSpec(classLabel(context), given) };
  // Another decorator may yet put a different class in its place; initializers see the final one.
  if ('addInitializer' in context) {
    (context as ClassDecoratorContext).addInitializer(function (this: Class) {
      register(this, spec);
    });
  } else register(aClass('@serializable', decorated[0]), spec);
}

function register(type: Class, spec: ClassSpec<unknown>): void {
  recordSpec(type, Object.freeze(spec));
  const earlier = registrationsOf(defaultRegistry()).bySource.get(type);
  if (earlier?.enumSpec === undefined) defaultRegistry().registerClass(type, earlier?.classSpec);
  else defaultRegistry().registerEnum(type, earlier.enumSpec);
}

function decorateMember(decorator: string, context: Context, type: DecoratedMember['type'], spec: unknown): void {
  const { name, kind, metadata } = context;
  const misplaced = (what: string): Error =>
    invalid(
      `expected ${decorator} on an instance's field, accessor, getter or setter but found it on the ${what} ${String(name)}, which is never written. Remove it.`,
    );
  if (kind === 'class' || kind === 'method' || kind === 'parameter') throw misplaced(kind);
  if (context.static) throw misplaced(`static ${kind}`);
  if (typeof name !== 'string') throw misplaced(`symbol-keyed ${kind}`);
  if (!isObject(metadata)) {
    const remedy = HAS_METADATA_SYMBOL ? 'Compile with TypeScript 5.2 or later' : 'Define Symbol.metadata';
    throw invalid(`${decorator} got no decorator metadata. ${remedy}, or use registerClass().`);
  }
  const checked = checkedFieldSpec(name, spec);
  if (checked.type !== undefined) throw invalid(`found a type in the spec of ${name}. Write @field(() => Type, spec).`);
  recordMember(metadata, {
    name,
    isPrivate: context.private === true,
    isStoredPrivately: kind === 'accessor' || (kind === 'field' && context.private === true),
    type,
    spec: checked,
    access: accessTo(name, context),
  });
}

function accessTo(name: string, { kind, access, private: isPrivate }: Context): DecoratedMember['access'] {
  if (isPrivate || kind === 'accessor') return { ...access };
  if (kind !== 'getter') return undefined;
  // A getter without a setter works its value out again, so `Reflect.set` rightly drops the one that was read.
  return {
    get: (instance) => Reflect.get(instance, name),
    set: (instance, value) => void Reflect.set(instance, name, value),
  };
}
