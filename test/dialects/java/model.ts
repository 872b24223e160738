import { ClassRegistry, ReadOptionsBuilder, type Type, toJson, toObjects, WriteOptionsBuilder } from 'json-io-ts';

export const Status = { NEW: 0, PAID: 1 } as const;
export class Sku {
  code = 'A';
}

/** Writes for Java, and reads, a class whose fields have the given types. */
export function modelOf(fields: Record<string, Type>, choose = (builder: WriteOptionsBuilder) => builder) {
  class Holder {}
  const registry = new ClassRegistry();
  registry.registerEnum(Status, { name: 'm.Status' });
  registry.registerClass(Sku, { name: 'm.Sku' });
  registry.registerClass(Holder, { name: 'm.Holder', fields: () => fields });
  const writeOptions = choose(new WriteOptionsBuilder().registry(registry).javaCompatible()).build();
  const readOptions = new ReadOptionsBuilder().registry(registry).build();
  const head = '{"@type":"m.Holder",';
  return {
    /** The text of the members. */
    write: (values: object) => toJson(Object.assign(new Holder(), values), writeOptions).slice(head.length, -1),
    read: (members: string) => ({ ...toObjects(`${head}${members}}`, readOptions) }),
  };
}

/** The same for one field, with the text of its value. */
export function fieldOf(type: Type, choose?: (builder: WriteOptionsBuilder) => WriteOptionsBuilder) {
  const { write, read } = modelOf({ v: type }, choose);
  return { write: (v: unknown) => write({ v }).slice('"v":'.length), read: (json: string) => read(`"v":${json}`).v };
}
