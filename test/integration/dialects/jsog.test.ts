import fc from 'fast-check';
import JSOG from 'jsog';
import { arrayOf, ClassRegistry, ReadOptionsBuilder, toObjects } from 'json-io-ts';
import { expect, it } from 'vitest';
import { expectSameGraph } from '../../support/same-graph.js';

const options = new ReadOptionsBuilder().jsogCompatible().build();

it('reads any graph as the jsog package does', () => {
  const key = fc.constantFrom('a', 'b', '1', '@type', '@items', '@@id', '$ref');
  const member = fc.oneof(
    fc.record({ link: fc.nat() }),
    fc.record({ links: fc.array(fc.nat()) }),
    fc.string(),
    fc.nat(),
  );
  const property = fc.property(fc.array(fc.dictionary(key, member), { minLength: 1 }), (plans) => {
    const nodes = plans.map(() => ({}));
    const nodeAt = (index) => nodes[index % nodes.length];
    plans.forEach((plan, index) => {
      for (const [name, value] of Object.entries(plan)) {
        nodes[index][name] = typeof value === 'object' ? (value.links?.map(nodeAt) ?? nodeAt(value.link)) : value;
      }
    });
    const text = JSOG.stringify(nodes);
    expectSameGraph(toObjects(text, options), JSOG.parse(text));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

it('reads it into classes, with its dates', () => {
  class Person {}
  const registry = new ClassRegistry();
  registry.registerClass(Person, { fields: () => ({ born: Date, pal: Person }) });
  const pair = (make) => {
    const [ann, bob] = [make({ born: new Date(7) }), make({ born: new Date(8) })];
    return [Object.assign(ann, { pal: bob }), Object.assign(bob, { pal: ann })];
  };
  const text = JSOG.stringify(pair((fields) => fields));
  const read = toObjects(text, new ReadOptionsBuilder(options).registry(registry).build(), arrayOf(Person));
  expectSameGraph(
    read,
    pair((fields) => Object.assign(new Person(), fields)),
  );
  expect(() => toObjects(text)).toThrow(/jsogCompatible\(\)/);
});
