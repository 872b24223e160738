// Only compiled, never run.
import {
  arrayOf,
  type Class,
  type FieldName,
  type FieldsOf,
  field,
  type Infer,
  ignore,
  mapOf,
  recordOf,
  registerClass,
  serializable,
  setOf,
  type Type,
  toObjects,
} from 'json-io-ts';

class Singleton {
  n = 1;
  private constructor() {}
}
class Counter {
  n = 1;
}
function OldStyle(this: { x: number }) {
  this.x = 1;
}
// @ts-expect-error: a function that gives the type is no type
arrayOf(() => Singleton);
// @ts-expect-error: the same
setOf(() => arrayOf(Counter));
// @ts-expect-error: the same
mapOf(String, () => Counter);
export const a: Singleton[] = toObjects('', null, arrayOf(Singleton));
export const b: string[][] = toObjects('', null, arrayOf(arrayOf(String)));
export const c: unknown[] = toObjects('', null, arrayOf(Object));
export const d: Map<string, bigint> = toObjects('', null, mapOf(String, BigInt));
export const e: Record<string, Date> = toObjects('', null, recordOf(Date));
arrayOf(OldStyle);
arrayOf(Array);
arrayOf(Symbol);
arrayOf(JSON.parse('0'));
arrayOf<typeof Counter>(Counter);
export function readAll<T extends Type>(t: T): Infer<T>[] {
  return toObjects('', null, arrayOf(t));
}
export function ofClass<T>(t: Class<T>) {
  return [arrayOf(t), mapOf(String, t)];
}
export function ofConstructor<T>(t: new () => T) {
  return setOf(t);
}
export function ofAnyType(t: Type, u: Class) {
  return [setOf(t), arrayOf(u)];
}
export const f = [Counter, Date].map(arrayOf);
interface Saved {
  n: number;
}
registerClass(Counter, {
  writer: (q): Saved => q,
  version: 2,
  migrate: (): Saved => ({ n: 1 }),
  fields: () => ({ n: Number }) satisfies FieldsOf<Counter>,
  factory: { needs: ['n'] satisfies FieldName<Counter>[], newInstance: () => new Counter() },
});
// @ts-expect-error: an array is no fields
registerClass(Counter, { writer: () => [1] });
// @ts-expect-error: Counter has no field m
registerClass(Counter, { fields: () => ({ n: Number, m: String }) satisfies FieldsOf<Counter> });
@serializable
export class Bare {
  @field(() => Date) at = new Date();
  @ignore x = 1;
  @field() get y() {
    return 1;
  }
}
@serializable({ afterRead: (b: WithSpec) => b.n })
export class WithSpec {
  n = 1;
  private constructor() {}
}
