import { arrayOf, deepCopy, enumOf, mapOf, recordOf, setOf } from 'json-io-ts';
import { describe, expect, it, vi } from 'vitest';
import { expectFailure, reading, tied } from '../../format/helpers.js';
import { expectSameGraph } from '../../support/same-graph.js';
import { Bean, Box, box, boxOf, boxText, modelOf } from '../declared-types-model.js';

class Person extends Bean {}
class Chief extends Person {}
class Team extends Bean {}

/** Version 1 has `name`, and version 2 has `first` and `last`. */
function splitName({ name, ...rest }) {
  const [first, last] = name.split(' ');
  return { first, last, ...rest };
}
const person = (spec = {}) => [Person, { version: 2, migrate: splitName, ...spec }];
const ann = (fields = {}, Type = Person) => new Type({ first: 'Ann', last: 'Lee', ...fields });
const bob = (fields = {}) => new Person({ first: 'Bob', last: 'Roe', ...fields });
const OLD_ANN = '"@type":"Person","name":"Ann Lee"';

describe('version', () => {
  it('follows the id and the type, and is left out at 1', () => {
    const shared = ann();
    const text = '[{"@id":1,"@type":"Person","@version":2,"first":"Ann","last":"Lee"},{"@ref":1}]';
    modelOf(person()).expectText([shared, shared], text);
    modelOf([Team, { version: 1 }]).expectText(new Team(), '{"@type":"Team"}');
  });

  it('stays where a declaration takes the @type away', () => {
    boxOf(Person, person()).expectText(box(ann()), boxText('{"@version":2,"first":"Ann","last":"Lee"}'));
  });

  it.each([
    [person(), 3],
    [Person, 2],
  ])('newer than the class is refused: %#', (entry, version) => {
    const read = () => modelOf(entry).read(`[{"@type":"Person","@version":${version}}]`);
    expectFailure(read, 'NEWER_VERSION', '$[0]', new RegExp(`version ${version} of Person`));
  });

  it.each(['"2"', '1.5', '-1', 'null'])('%s is malformed', (version) => {
    const read = () => modelOf(person()).read(`{"@type":"Person","@version":${version}}`);
    expectFailure(read, 'MALFORMED_DOCUMENT', expect.stringMatching(/^\$/), /version/);
  });

  it('is data on an object that has no class', () => {
    expect(modelOf().read('{"@version":"1.1"}')).toEqual({ '@version': '1.1' });
  });
});

describe('migrate', () => {
  it('gets the fields and their version, which is 1 if absent, and never a current object', () => {
    const migrate = vi.fn((fields) => fields);
    modelOf(person({ version: 3, migrate })).readAs(
      '[{"a":1},{"b":1,"@version":2},{"@version":3,"c":1}]',
      arrayOf(Person),
    );
    expect(migrate.mock.calls).toEqual([
      [{ a: 1 }, 1],
      [{ b: 1 }, 2],
    ]);
  });

  it('comes before conversion, so it sees a bare Date as its number', () => {
    const migrate = ({ born }) => ({ born: born * 1000 });
    const { readAs } = modelOf(person({ migrate, fields: () => ({ born: Date }) }));
    expectSameGraph(readAs('{"born":7}', Person), new Person({ born: new Date(7000) }));
  });

  it('may give values that are of their declared types already', () => {
    const team = new Team();
    const { readAs } = modelOf(person({ migrate: () => ({ team }), fields: () => ({ team: Team }) }));
    expect(readAs('{}', Person).team).toBe(team);
  });

  it('comes before required, alternateNames and the unknown-field policies', () => {
    const fields = () => ({ first: { required: true }, family: { alternateNames: ['last'] } });
    const read = modelOf(person({ fields })).read(`{${OLD_ANN}}`, (b) => b.failOnUnknownField());
    expectSameGraph(read, new Person({ first: 'Ann', family: 'Lee' }));
  });

  it('comes before construct fills the instance, and before afterRead', () => {
    const seen = [];
    modelOf(person({ construct: true, afterRead: ({ first }) => seen.push(first) })).read(`{${OLD_ANN}}`);
    expect(seen).toEqual(['Ann']);
  });

  it('does not run for a copy', () => {
    const { registry } = modelOf(person());
    expectSameGraph(deepCopy(ann(), reading().registry(registry).build()), ann());
  });

  it('a result that does not fit is refused with its path', () => {
    const { read } = modelOf(person({ fields: () => ({ ages: arrayOf(Number) }) }));
    expectFailure(() => read(`[{${OLD_ANN},"ages":[1,"x"]}]`), 'TYPE_MISMATCH', '$[0].ages[1]', /"x"/);
  });

  it('a failure names the class and keeps its cause', () => {
    const read = () => modelOf(person()).read('[{"@type":"Person"}]');
    expect(expectFailure(read, 'CALLBACK_FAILED', '$[0]', /migration of Person/).cause).toBeInstanceOf(TypeError);
    const forgetful = modelOf(person({ migrate: () => {} }));
    expectFailure(() => forgetful.read('{"@type":"Person"}'), 'CALLBACK_FAILED', '$', /return the fields/);
  });
});

describe('migration in combination', () => {
  it('every reference sees the one migrated object', () => {
    const migrate = vi.fn(splitName);
    const text = `[{"@ref":1},{"@type":"Map","@keys":[{"@ref":1}],"@values":[1]},{"@id":1,${OLD_ANN}},{"@ref":1}]`;
    const shared = ann();
    expectSameGraph(modelOf(person({ migrate })).read(text), [shared, new Map([[shared, 1]]), shared, shared]);
    expect(migrate).toHaveBeenCalledOnce();
  });

  it('a parent sees its typed children migrated, forward references too', () => {
    const migrate = ({ lead, others }) => ({ names: [lead, ...others].map(({ last }) => last) });
    const text = `[{"@type":"Team","lead":{"@ref":1},"others":[{${OLD_ANN}}]},{"@id":1,${OLD_ANN}}]`;
    expect(modelOf(person(), [Team, { version: 2, migrate }]).read(text)[0].names).toEqual(['Lee', 'Lee']);
  });

  it('a cycle of old objects', () => {
    const text = `{"@id":1,${OLD_ANN},"friend":{"name":"Bob Roe","friend":{"@ref":1}}}`;
    const expected = tied(ann(), (self) => Object.assign(self, { friend: bob({ friend: self }) }));
    expectSameGraph(modelOf(person({ fields: () => ({ friend: Person }) })).read(text), expected);
  });

  it.each([
    [Person, '{"name":"Bob Roe"}', bob()],
    [Person, '{"@version":2,"first":"Bob","last":"Roe"}', bob()],
    [arrayOf(Person), '[{"name":"Bob Roe"},{"@version":2,"first":"Ann","last":"Lee"},null]', [bob(), ann(), null]],
    [arrayOf(Person), '[{"@type":"Chief","name":"Ann Lee"}]', [ann({}, Chief)]],
    [setOf(Person), '[{"name":"Bob Roe"}]', new Set([bob()])],
    [recordOf(Person), '{"b":{"name":"Bob Roe"}}', { b: bob() }],
    [mapOf(String, Person), '{"b":{"name":"Bob Roe"}}', new Map([['b', bob()]])],
    [mapOf(String, Number), '{"2":1,"1":2}', new Map().set('1', 2).set('2', 1)],
    [mapOf(Person, Date), '{"@keys":[{"name":"Bob Roe"}],"@values":[7]}', new Map([[bob(), new Date(7)]])],
    [mapOf(Date, Number), '{"@keys":[7,7],"@values":[1,2]}', new Map().set(new Date(7), 1).set(new Date(7), 2)],
    [arrayOf(BigInt), '[1,9007199254740993]', [1n, 9007199254740993n]],
    [enumOf({ ON: 1 }), '"ON"', 1],
    [Date, '{"value":null}', new Date(Number.NaN)],
    [RegExp, '{"value":"a","flags":"g"}', /a/g],
    [Error, '{"message":"no"}', new Error('no')],
    [Float64Array, '[1.5,"NaN"]', Float64Array.of(1.5, Number.NaN)],
    [recordOf(Number), '{"@@id":1,"@@version":2}', { '@id': 1, '@version': 2 }],
  ])('a declared field of an old object: %#', (type, json, value) => {
    const { read } = modelOf([Box, { version: 2, migrate: (f) => f, fields: () => ({ it: type }) }], person(), Chief);
    expectSameGraph(read(boxText(json)), box(value));
  });

  it('a collection that two old objects share stays one', () => {
    const { read } = modelOf(person({ fields: () => ({ pals: setOf(Person) }) }));
    const text = `[{${OLD_ANN},"pals":{"@id":1,"@type":"Set","@items":[{"@type":"Person","name":"Bob Roe"}]}},{${OLD_ANN},"pals":{"@ref":1}}]`;
    const pals = new Set([bob()]);
    expectSameGraph(read(text), [ann({ pals }), ann({ pals })]);
  });

  it('a value that the migration puts in two fields stays one', () => {
    const migrate = ({ team }) => ({ home: team, away: team });
    const { readAs } = modelOf(person({ migrate, fields: () => ({ home: Team, away: Team }) }));
    const team = new Team({ a: 1 });
    expectSameGraph(readAs('{"team":{"a":1}}', Person), new Person({ home: team, away: team }));
  });

  it('a factory gets the migrated, converted fields', () => {
    const spec = { fields: () => ({ friend: Person }), factory: (fields) => Object.freeze(new Person(fields)) };
    const read = modelOf(person(spec)).read(`{${OLD_ANN},"friend":{"name":"Bob Roe"}}`);
    expectSameGraph(read, ann({ friend: bob() }));
    expect(Object.isFrozen(read.friend)).toBe(true);
  });

  it.each(['@type', 'declaration'])('a cycle through a factory with needs, typed by %s', (by) => {
    const factory = { needs: ['first', 'last'], newInstance: (fields) => new Person(fields) };
    const type = by === '@type' ? '"@type":"Person",' : '';
    const text = `{"@id":1,${OLD_ANN},"pals":[{${type}"name":"Bob Roe","pals":[{"@ref":1}]}]}`;
    const expected = tied(ann(), (self) => Object.assign(self, { pals: [bob({ pals: [self] })] }));
    expectSameGraph(modelOf(person({ factory, fields: () => ({ pals: arrayOf(Person) }) })).read(text), expected);
  });

  it('an old object that refers to itself, with a factory', () => {
    const factory = { needs: ['first', 'last'], newInstance: (fields) => new Person(fields) };
    const read = modelOf(person({ factory })).read(`{"@id":1,${OLD_ANN},"self":{"@ref":1}}`);
    expect([read.first, read.self === read]).toEqual(['Ann', true]);
  });

  it('an old scalar of a class with a writer', () => {
    const migrate = ({ value }) => splitName({ name: value });
    const { read } = boxOf(Person, person({ migrate, writer: (p) => ({ ...p }), factory: (f) => new Person(f) }));
    expectSameGraph(read(boxText('"Ann Lee"')), box(ann()));
  });

  it('a subclass has the version and the migration of the nearest class that declares one', () => {
    const { read, write } = modelOf(person(), Chief);
    expectSameGraph(read('{"@type":"Chief","name":"Ann Lee"}'), ann({}, Chief));
    expect(write(new Chief())).toBe('{"@type":"Chief","@version":2}');
  });

  it("a subclass's migrate answers for the inherited fields too", () => {
    const { read } = modelOf(person(), [Chief, { version: 5, migrate: (fields, from) => ({ ...fields, from }) }]);
    expectSameGraph(read('{"@type":"Chief","name":"Ann Lee"}'), new Chief({ name: 'Ann Lee', from: 1 }));
  });

  it('a subclass of a collection keeps its entries', () => {
    class Crew extends Set {}
    const { read } = modelOf([Crew, { version: 2, migrate: ({ name }) => ({ title: name }) }]);
    expectSameGraph(read('{"@type":"Crew","name":"A","@items":[1]}'), Object.assign(new Crew([1]), { title: 'A' }));
  });

  it.each([
    ['', {}],
    [' built by a factory', { factory: (fields) => new Person(fields) }],
  ])('a chain of 100,000 old objects%s, linked through a declared field', (_, spec) => {
    const text = `${'{"name":"Ann Lee","next":'.repeat(100_000)}null${'}'.repeat(100_000)}`;
    let link = modelOf(person({ fields: () => ({ next: Person }), ...spec })).readAs(text, Person);
    let length = 0;
    for (; link instanceof Person && link.last === 'Lee'; link = link.next) length++;
    expect([length, link]).toEqual([100_000, null]);
  });
});

describe('renamed classes', () => {
  it('formerNames are read, and never written', () => {
    const { read, write } = modelOf(person({ name: 'hr.Person', formerNames: ['Staff'] }));
    expect(write(read('{"@type":"Staff","name":"Ann Lee"}'))).toBe(
      '{"@type":"hr.Person","@version":2,"first":"Ann","last":"Lee"}',
    );
  });

  it("coerceClass builds another class, with that class's spec", () => {
    const read = modelOf(person(), Team).read('{"@type":"Team","name":"Ann Lee"}', (b) =>
      b.coerceClass('Team', Person),
    );
    expectSameGraph(read, ann());
  });
});

describe('an object defined inside a dropped field is still there', () => {
  const kept = { kept: Object };
  const ways = [
    ['ignore', { fields: () => ({ gone: { ignore: true } }) }, undefined],
    ['addNotImportedField', {}, (b) => b.addNotImportedField(Team, 'gone')],
    ['missingFieldHandler', { fields: () => kept }, (b) => b.missingFieldHandler(() => {})],
    ['a migration', { version: 2, migrate: ({ kept }) => ({ kept }) }, undefined],
    ['a factory', { factory: ({ kept }) => new Team({ kept }) }, undefined],
  ];
  const gone = `"gone":[{"deep":{"@id":1,${OLD_ANN},"pal":{"@ref":2}}},{"@id":2,"@items":[{"@ref":1}]}]`;
  const expected = new Team({ kept: tied(ann(), (self) => Object.assign(self, { pal: [self] })) });

  it.each(ways)('when %s drops it', (_, spec, tune) => {
    const { read } = modelOf([Team, spec], person());
    expectSameGraph(read(`{"@type":"Team",${gone},"kept":{"@ref":1}}`, tune), expected);
    expectSameGraph(read(`{"@type":"Team","kept":{"@ref":1},${gone}}`, tune), expected);
  });

  it.each(ways.slice(0, 2))('and the class around it may be gone, under %s', (_, spec, tune) => {
    const text = `{"@type":"Team","gone":{"@type":"Deleted","p":{"@id":1,${OLD_ANN}}},"kept":{"@ref":1}}`;
    expectSameGraph(modelOf([Team, spec], person()).read(text, tune), new Team({ kept: ann() }));
  });

  it('with the types that the dropped field once declared', () => {
    const days = new Set([new Date(7)]);
    const text = modelOf([Team, { fields: () => ({ gone: setOf(Date) }) }]).write(new Team({ gone: days, kept: days }));
    expectSameGraph(modelOf([Team, ways[0][1]]).read(text), new Team({ kept: days }));
  });

  it('when an alternate name loses to the current one', () => {
    const { read } = modelOf([Team, { fields: () => ({ lead: { alternateNames: ['boss'] } }) }]);
    const text = '{"@type":"Team","boss":{"@id":1,"a":1},"lead":null,"kept":{"@ref":1}}';
    expectSameGraph(read(text), new Team({ lead: null, kept: { a: 1 } }));
  });
});
