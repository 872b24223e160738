import fc from 'fast-check';
import { JsonIoError, ReadOptionsBuilder, toJson, toObjects, WriteOptionsBuilder } from 'json-io-ts';
import { expect, it } from 'vitest';
import { buildGraph, graphSpecs, runs } from './graphs.js';
import * as model from './model.js';
import { mutate, mutations } from './mutations.js';

const PROTOTYPES = [Object, Array, Map, Set, Function, Error, ...Object.values(model)].map(
  (type) => type.prototype ?? type,
);
const snapshot = () =>
  PROTOTYPES.flatMap((prototype) => [Object.getPrototypeOf(prototype), ...Reflect.ownKeys(prototype)]);

it('reads a mutated document as a value, or refuses it with a path and a fault of its own', () => {
  const writing = new WriteOptionsBuilder().registry(model.registry).build();
  const readings = [
    new ReadOptionsBuilder().registry(model.registry),
    new ReadOptionsBuilder().registry(model.migratingRegistry),
    new ReadOptionsBuilder().failOnUnknownType(false).duplicateKeys('first').integerType('bigint'),
    new ReadOptionsBuilder().returnAsNativeJsonObjects(),
  ].map((builder) => builder.build());
  const before = snapshot();
  fc.assert(
    fc.property(graphSpecs, mutations, (specs, changes) => {
      const json = changes.reduce(mutate, toJson(buildGraph(specs), writing));
      for (const reading of readings) {
        try {
          toObjects(json, reading);
        } catch (error) {
          expect(error).toBeInstanceOf(JsonIoError);
          expect(error.path, json).toMatch(/^\$/);
          // That wording is for an exception that no check foresaw.
          expect(error.message, json).not.toContain('building the value failed');
        }
      }
    }),
    runs(1500),
  );
  expect(snapshot().filter((part, index) => part !== before[index])).toEqual([]);
});
