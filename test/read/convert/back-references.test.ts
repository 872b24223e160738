import { arrayOf, mapOf, recordOf, setOf } from 'json-io-ts';
import { describe, expect, it } from 'vitest';
import { expectFailure, tied } from '../../format/helpers.js';
import { expectSameGraph } from '../../support/same-graph.js';
import { Bean, Box, boxOf, boxText, modelOf } from '../declared-types-model.js';

class Owner extends Bean {}
class Pet extends Bean {}
class Team extends Bean {
  take(all) {
    this.flat = all.flat();
  }
}
const owning = (type) => [Owner, { factory: ({ pets }, { convert }) => new Owner({ pets: convert(pets, type) }) }];
const ownerOf = (wrap) => tied(new Owner(), (owner) => Object.assign(owner, { pets: wrap(new Pet({ owner, n: 1 })) }));
const PET = '{"owner":{"@ref":1},"n":1}';

describe('a reference to the object whose factory converts', () => {
  it.each([
    [arrayOf(Pet), `[${PET}]`, (pet) => [pet]],
    [setOf(Pet), `{"@type":"Set","@items":[${PET}]}`, (pet) => new Set([pet])],
    [mapOf(String, Pet), `{"a":${PET}}`, (pet) => new Map([['a', pet]])],
    [recordOf(Pet), `{"@type":"Map","a":${PET}}`, (pet) => ({ a: pet })],
  ])('survives in %#', (type, json, wrap) => {
    expectSameGraph(modelOf(owning(type)).readAs(`{"@id":1,"pets":${json}}`, Owner), ownerOf(wrap));
  });

  it.each([
    ['a declared field', { fields: () => ({ owner: Owner }) }],
    ['a constructed class', { construct: true }],
    ['a migration', { version: 2, migrate: (fields) => ({ ...fields }) }],
    ['a field outside needs', { factory: { needs: [], newInstance: () => new Pet() } }],
    ['populate', { factory: { needs: [], newInstance: () => new Pet(), populate: Object.assign } }],
  ])('survives in %s', (_, spec) => {
    const read = modelOf(owning(arrayOf(Pet)), [Pet, spec]).readAs(`{"@id":1,"pets":[${PET}]}`, Owner);
    expectSameGraph(
      read,
      ownerOf((pet) => [pet]),
    );
  });

  it.each([
    ['[{"@ref":1},null]', setOf(Owner), (owner) => new Set([owner, null])],
    ['{"@type":"Set","@items":[{"@ref":1},null]}', arrayOf(Owner), (owner) => [owner, null]],
    ['{"@type":"Map","1":{"@ref":1},"2":null}', mapOf(Number, Owner), (owner) => new Map().set(1, owner).set(2, null)],
  ])('survives as a member of %s', (json, type, wrap) => {
    const expected = tied(new Owner(), (owner) => Object.assign(owner, { pets: wrap(owner) }));
    expectSameGraph(modelOf(owning(type)).readAs(`{"@id":1,"pets":${json}}`, Owner), expected);
  });

  it('is checked against the type once it exists', () => {
    const read = () => modelOf(owning(arrayOf(Pet))).readAs('{"@id":1,"pets":[{"@ref":1}]}', Owner);
    expectFailure(read, 'TYPE_MISMATCH', '$[0]', /a Pet but found an Owner/);
  });

  it('is refused if another factory needs it', () => {
    const { readAs } = modelOf(owning(arrayOf(Pet)), [Pet, { factory: (fields) => new Pet(fields) }]);
    expectFailure(() => readAs(`{"@id":1,"pets":[${PET}]}`, Owner), 'CYCLE', '$.pets[0]', /Pet\.owner leads back/);
  });

  it('is refused if the factory would have to convert its own source', () => {
    const read = () => modelOf(owning(Owner)).readAs('{"pets":{"@id":1,"pets":{"@ref":1}}}', Owner);
    expectFailure(read, 'CYCLE', '$.pets', /Owner\.pets → Owner/);
  });
});

it.each([
  ['declared', { pets: arrayOf(Pet) }, (owner) => new Pet({ master: owner })],
  ['undeclared', {}, (owner) => ({ master: owner })],
])('a migration can move a reference to its own object about, in a field that is %s', (_, fields, petOf) => {
  const copying = ({ pets }) => ({ pets: pets.map(({ owner }) => ({ master: owner })) });
  const inPlace = ({ pets }) => {
    pets[0].master = pets[0].owner;
    delete pets[0].owner;
    return { pets };
  };
  for (const migrate of [copying, inPlace]) {
    const { readAs } = modelOf([Owner, { version: 2, migrate, fields: () => fields, factory: (f) => new Owner(f) }]);
    const expected = tied(new Owner(), (owner) => Object.assign(owner, { pets: [petOf(owner)] }));
    expectSameGraph(readAs('{"@id":1,"pets":[{"owner":{"@ref":1}}]}', Owner), expected);
  }
});

it.each([
  ['populate', { factory: { needs: [], newInstance: () => new Team(), populate: (team, { all }) => team.take(all) } }],
  ['a setter', {}],
])('%s of a converted object waits until what it is given is complete', (_, spec) => {
  const owner = [
    Owner,
    { version: 2, migrate: (f) => f, fields: () => ({ team: Team }), factory: (f) => new Owner(f) },
  ];
  const tune = (builder) => builder.addNonStandardSetter(Team, 'all', 'take');
  const read = modelOf(owner, [Team, spec]).read('{"@id":1,"team":{"all":[[{"@ref":1}]]}}', tune, Owner);
  expectSameGraph(
    read,
    tied(new Owner(), (self) => Object.assign(self, { team: new Team({ flat: [self] }) })),
  );
});

it('a shared list that fits is kept, though something deep in it still waits for the old object', () => {
  const spec = { version: 2, migrate: (f) => f, fields: () => ({ a: arrayOf(Array) }), factory: (f) => new Owner(f) };
  const owner = modelOf([Owner, spec]).readAs('{"@id":1,"a":{"@id":2,"@items":[[[{"@ref":1}]],{"@ref":2}]}}', Owner);
  expect([owner.a[1] === owner.a, owner.a[0][0][0] === owner]).toEqual([true, true]);
});

it('an old error can hold itself, under a key that the migration renames', () => {
  class Failure extends Error {}
  const { read } = modelOf([Failure, { version: 2, migrate: ({ me }) => ({ self: me }) }]);
  const failure = read('{"@id":1,"@type":"Failure","me":{"@ref":1}}');
  expect(failure.self).toBe(failure);
});

describe('a reference to the object that is converted', () => {
  const migrating = (type) => [Box, { version: 2, migrate: (fields) => fields, fields: () => ({ it: type }) }];

  it.each([
    ['itself', {}, '"self":{"@ref":1}'],
    ['a declared member', { pets: arrayOf(Pet) }, '"pets":[{"team":{"@ref":1}}]'],
    ['undeclared data', {}, '"a":[{"b":{"@type":"Set","@items":[{"@ref":1}]}}]'],
    ['shared undeclared data', {}, '"a":{"@id":2,"team":{"@ref":1}},"b":[{"@ref":2}]'],
    ['both', { pets: arrayOf(Pet) }, '"pets":[{"@id":2,"team":{"@ref":1}}],"best":{"@ref":2}'],
  ])('from %s leads to the result, as without a migration', (_, fields, members) => {
    const text = boxText(`{"@id":1,${members}}`);
    const team = [Team, { fields: () => fields }];
    expectSameGraph(modelOf(migrating(Team), team).read(text), boxOf(Team, team).read(text));
  });

  it('from what a nested migration has made leads to the result', () => {
    const team = [Team, { version: 2, migrate: ({ self }) => ({ all: [self] }) }];
    const { it } = modelOf(migrating(Team), team).read(boxText('{"@id":1,"self":{"@ref":1}}'));
    expect(it.all[0]).toBe(it);
  });

  it('leaves the rest of the document its identity', () => {
    const text = `{"@id":1,"team":{"@id":2,"root":{"@ref":1},"extra":{"a":1}},"box":${boxText('{"@ref":2}')}}`;
    const root = modelOf(migrating(Team)).read(text);
    expect([root.box.it.root === root, root.box.it.extra === root.team.extra]).toEqual([true, true]);
  });

  it('from an instance, which cannot be changed, is refused', () => {
    const read = () => modelOf(migrating(Team), Pet).read(boxText('{"@id":1,"pet":{"@type":"Pet","team":{"@ref":1}}}'));
    expectFailure(read, 'CYCLE', '$.it', /an instance in it refers back/);
  });

  it('is followed through 100,000 undeclared objects', () => {
    const text = boxText(`{"@id":1,"next":${'{"next":'.repeat(100_000)}{"@ref":1}${'}'.repeat(100_000)}}`);
    const { it } = modelOf(migrating(Team)).read(text);
    let link = it;
    for (let count = 0; count <= 100_000; count++) link = link.next;
    expect(link === it).toBe(true);
  });
});
