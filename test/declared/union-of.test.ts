import { arrayOf, converterOf, enumOf, mapOf, objectOf, unionOf } from 'json-io-ts';
import { expect, test } from 'vitest';
import { expectFailure, instanceOf, modelOf } from './support.js';

class Cat {
  name = 'Tom';
}
class Kitten extends Cat {}
class Dog {
  kind = 'dog';
  barks = true;
}
class Fish {}
const Pet = unionOf('kind', { cat: Cat, dog: Dog, fish: Fish });
const Pets = arrayOf(Pet);
const { agree, read, write, convert, writing, reading } = modelOf(Kitten);

test('the tag takes the place of @type, whether or not the instance has such a field', () => {
  const text = '[{"kind":"cat","name":"Tom"},{"kind":"dog","barks":true},{"kind":"fish"},null]';
  const pets = agree([new Cat(), new Dog(), new Fish(), null], Pets, text);
  expect(pets.map((pet) => pet?.kind)).toEqual(['cat', 'dog', 'fish', undefined]);
  expect(write(pets, Pets, writing().lossless())).toBe(text);
  expect(write(pets, Pets, writing().standardJson())).toBe(text);
  expect(convert(JSON.parse(text), Pets)).toStrictEqual(pets);
});

test('the tag may stand anywhere', () => {
  expect(read('{"name":"Kit","kind":"cat"}', Pet)).toStrictEqual(instanceOf(Cat, { name: 'Kit' }));
});

test('a subclass keeps its @type, and an object that has only a @type is read by that', () => {
  agree(new Kitten(), Pet, '{"@type":"Kitten","kind":"cat","name":"Tom"}');
  expect(read('{"@type":"Dog","barks":false}', Pet)).toBeInstanceOf(Dog);
  expectFailure(() => read('{"@type":"Dog","kind":"cat"}', Pet), 'TYPE_MISMATCH', '$', 'a Cat');
});

test('sharing and cycles are kept, with classes that only the union names', () => {
  const cat = new Cat();
  cat.self = cat;
  const text = '[{"@id":1,"@type":"Cat","kind":"cat","name":"Tom","self":{"@ref":1}},{"@ref":1}]';
  agree([cat, cat], Pets, text);
});

test.each([
  ['[{"kind":"bird"}]', 'TYPE_MISMATCH', '$[0].kind', 'one of the tags "cat", "dog", "fish" but found "bird"'],
  ['[{"kind":"constructor"}]', 'TYPE_MISMATCH', '$[0].kind', 'one of the tags'],
  ['[{"kind":["cat"]}]', 'TYPE_MISMATCH', '$[0].kind', 'one of the tags'],
  ['[{"name":"Tom"}]', 'MISSING_FIELD', '$[0]', '"cat", "dog", "fish"'],
  ['["cat"]', 'TYPE_MISMATCH', '$[0]', 'an object whose "kind"'],
])('refuses to read %s', (text, ...failure) => expectFailure(() => read(text, Pets), ...failure));

test('a reference is held to the union', () => {
  const type = objectOf({ pet: Pet });
  const text = '{"other":{"@id":1,"kind":"cat"},"pet":{"@ref":1}}';
  expectFailure(() => read(text, type), 'TYPE_MISMATCH', '$.pet');
  const other = new Date();
  expectFailure(() => write({ other, pet: other }, type), 'TYPE_MISMATCH', '$.pet');
});

test('refuses to write what would come back as something else', () => {
  expectFailure(() => write([new Date()], Pets), 'TYPE_MISMATCH', '$[0]');
  expectFailure(() => write([instanceOf(Dog, { kind: 'cat' })], Pets), 'TYPE_MISMATCH', '$[0].kind', 'the tag "dog"');
  expectFailure(() => write([instanceOf(Fish, { kind: 'cat' })], Pets), 'TYPE_MISMATCH', '$[0].kind', 'the tag "fish"');
});

test('one class may have several tags, in a field that is an enum or has another name', () => {
  const Size = { SMALL: 1, LARGE: 2 };
  class Box {}
  const model = modelOf([Box, { fields: () => ({ size: { type: enumOf(Size), name: 'type' } }) }]);
  const Boxes = arrayOf(unionOf('type', { SMALL: Box, LARGE: Box }));
  const boxes = [2, 1].map((size) => instanceOf(Box, { size }));
  model.agree(boxes, Boxes, '[{"type":"LARGE"},{"type":"SMALL"}]');
});

test('a tag is no unknown field, also beside a factory or a migration', () => {
  class Circle {
    constructor(r) {
      this.r = r;
      Object.freeze(this);
    }
  }
  class Square {}
  const model = modelOf(
    [Circle, { fields: () => ({ r: Number }), factory: { needs: ['r'], newInstance: ({ r }) => new Circle(r) } }],
    [
      Square,
      {
        fields: () => ({ side: Number }),
        version: 2,
        migrate: (old) => ({ side: old.a, ...('shape' in old && { x: 1 }) }),
      },
    ],
  );
  const Shapes = arrayOf(unionOf('shape', { 1: Circle, 2: Square }));
  const text = '[{"shape":1,"r":2},{"shape":"2","a":3}]';
  const expected = [new Circle(2), instanceOf(Square, { side: 3 })];
  expect(model.read(text, Shapes, model.reading().failOnUnknownField())).toStrictEqual(expected);
  expect(model.convert(JSON.parse(text), Shapes)).toStrictEqual(expected);
});

test('shapes, unions and converters can be members', () => {
  class Point {
    type = 'point';
    x = 1;
  }
  const point = converterOf(objectOf({ at: Number }), {
    read: ({ at }) => instanceOf(Point, { x: at }),
    write: ({ x }) => ({ at: x }),
  });
  const Things = mapOf(String, unionOf('type', { day: objectOf({ at: Date }), pet: Pet, point }));
  const things = new Map([
    ['a', { type: 'day', at: new Date(5) }],
    ['b', new Cat()],
    ['c', new Point()],
  ]);
  const text = '{"a":{"type":"day","at":5},"b":{"type":"pet","kind":"cat","name":"Tom"},"c":{"type":"point","at":1}}';
  agree(things, Things, text);
  things.set('d', things.get('c'));
  const copy = read(write(things, Things), Things, reading().failOnUnknownField());
  expect(copy.get('d')).toBe(copy.get('c'));
});

test.each([
  [() => unionOf('', { cat: Cat }), 'a name'],
  [() => unionOf('kind', {}), 'an object of types'],
  [() => unionOf('kind', { day: Date }), 'no place for a tag'],
  [() => unionOf('kind', { list: arrayOf(Cat) }), 'no place for a tag'],
  [() => unionOf('kind', { cat: undefined }), 'import cycle'],
])('refuses a wrong declaration, case %#', (declare, message) => expect(declare).toThrow(message));
