import { isObject } from '../../base/properties.js';
import { functionText } from '../source-scan/reflect.js';

/** What a decorator is told of the thing that it is on. A standard decorator's context has all of this. */
export interface Context {
  readonly kind: DecoratorContext['kind'] | 'parameter';
  readonly name: string | symbol | undefined;
  readonly static?: boolean;
  readonly private?: boolean;
  readonly access?: { get?(instance: object): unknown; set?(instance: object, value: unknown): void };
  /** What the members of one class have in common. */
  readonly metadata: object | undefined;
}

/** The context of a decorator, from the arguments of a standard one or of one under `experimentalDecorators`. */
export function contextOf(target: unknown, nameOrContext: unknown, descriptor?: unknown): Context {
  if (isObject(nameOrContext)) return nameOrContext as Context;
  const name = nameOrContext as Context['name'];
  if (typeof descriptor === 'number') return { kind: 'parameter', name: String(descriptor), metadata: undefined };
  if (name === undefined) return { kind: 'class', name: (target as Context | undefined)?.name, metadata: undefined };
  const { get, set } = (descriptor ?? {}) as PropertyDescriptor;
  return {
    kind: legacyKind(String(name), (descriptor ?? {}) as PropertyDescriptor),
    name,
    static: typeof target === 'function',
    private: false,
    access: { get: (instance) => get?.call(instance), set: (instance, value) => set?.call(instance, value) },
    metadata: target as object,
  };
}

function legacyKind(name: string, { value, get, set }: PropertyDescriptor): Context['kind'] {
  if (typeof value === 'function') return 'method';
  if (get === undefined) return set === undefined ? 'field' : 'setter';
  // Compilers turn an `accessor` into a pair whose getter only returns the private field that is named after it.
  const returned = /^[^{]*\{\s*return (?:this\.#|\w*private\w*\(this, _)([\w$]+)[^;{]*;?\s*\}$/i.exec(
    functionText(get),
  );
  const storage = returned?.[1].replace(/_accessor_storage$/, '');
  const isAccessor = storage === name || (storage !== returned?.[1] && storage?.endsWith(`_${name}`));
  return isAccessor && set !== undefined ? 'accessor' : 'getter';
}
