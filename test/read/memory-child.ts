import { ClassRegistry, convertValue, ReadOptionsBuilder, recordOf, resolveRefs, toObjects } from 'json-io-ts';

class Counts {}
class Row extends Array {}

const many = (json) => `[${Array(30_000).fill(json)}]`;
const optionsFor = (spec) => {
  const registry = new ClassRegistry();
  registry.registerClass(Counts, spec);
  registry.registerClass(Row, { factory: () => new Row() });
  return new ReadOptionsBuilder().registry(registry).build();
};
const typed = many('{"@type":"Counts","1001":3,"all":{"1001":"3"}}');
const fields = () => ({ all: recordOf(Number) });
const sparse = (type) => many(`{"@type":"${type}","length":1002,"@keys":[1001],"@values":[3]}`);

const reads = {
  plain: () => toObjects(Buffer.from(many('{"1001":3}'))),
  instance: () => toObjects(typed, optionsFor({})),
  constructed: () => toObjects(typed, optionsFor({ construct: true })),
  factory: () => toObjects(typed, optionsFor({ factory: (given) => given })),
  migration: () => toObjects(typed, optionsFor({ version: 2, migrate: (given) => given, fields })),
  sparse: () => toObjects(sparse('Array')),
  sparseFromFactory: () => toObjects(sparse('Row'), optionsFor({})),
  convertValue: () => convertValue(JSON.parse(many('{"1001":3}'))),
  resolveRefs: () => resolveRefs(JSON.parse(many('{"1001":3,"@@id":1}'))),
};
for (const [name, read] of Object.entries(reads)) console.log(name, read().filter((each) => each[1001] === 3).length);
