import { arrayOf, deepCopy, JsonObject, toJson, toObjects } from 'json-io-ts';
import { describe, expect, it } from 'vitest';
import { expectFailure, reading, tied, writing } from '../../format/helpers.js';
import { expectSameGraph } from '../../support/same-graph.js';
import { Bean, modelOf } from '../declared-types-model.js';

const native = (text) => toObjects(text, reading().returnAsNativeJsonObjects().build());
const edited = (text, edit) => toJson(tied(native(text), edit));

describe('a document read without its classes', () => {
  it('is a Map of the fields, with the type and the id beside them and references linked', () => {
    const root = native('{"@id":7,"@type":"Gone","a":{"@ref":2},"b":[{"@id":2,"@@id":1}],"self":{"@ref":7}}');
    expect(root).toBeInstanceOf(JsonObject);
    expect(root).toBeInstanceOf(Map);
    expect([root.type, root.id, root.items, [...root.keys()]]).toEqual(['Gone', 7, undefined, ['a', 'b', 'self']]);
    expect(root.get('self')).toBe(root);
    expect(root.get('a')).toBe(root.get('b')[0]);
    expect([...root.get('a')]).toEqual([['@id', 1]]);
  });

  it.each([
    ['{"a":1}', 'object', undefined, undefined],
    ['{"value":1}', 'object', undefined, 1],
    ['{"@type":"Map","@keys":[1],"@values":[2]}', 'object', [2], undefined],
    ['[1,2]', 'array', [1, 2], undefined],
    ['{"@type":"Set","@items":[1]}', 'array', [1], undefined],
    ['{"@type":"Date","value":7}', 'primitive', undefined, 7],
    ['"text"', 'primitive', undefined, 'text'],
    ['null', 'primitive', undefined, null],
  ])('%s is of the kind %s', (text, kind, items, value) => {
    const root = native(text);
    expect([root.isObject(), root.isArray(), root.isPrimitive()]).toEqual(
      ['object', 'array', 'primitive'].map((each) => each === kind),
    );
    expect([root.items, root.getValue()]).toEqual([items, value]);
  });

  it('has mapKeys and version', () => {
    const root = native('{"@type":"Index","@version":3,"@keys":["k"],"@values":[1]}');
    expect([root.version, root.mapKeys, root.size]).toEqual([3, ['k'], 0]);
  });

  it('still refuses a dangling reference', () => {
    expectFailure(() => native('{"a":{"@ref":1}}'), 'BAD_REFERENCE', '$.a', /1/);
  });
});

describe('unedited, the same document comes out', () => {
  it.each([
    ['types', '{"@type":"com.acme.Gone","d":{"@type":"Date","value":7},"l":{"@type":"java.util.ArrayList"}}'],
    ['ids, used or not', '[{"@id":40},{"@id":-3,"a":{"@ref":-3}}]'],
    ['a deep definition', '{"a":{"b":[[{"@id":5,"x":1}]]},"c":{"@ref":5}}'],
    ['a late definition', '[{"@ref":1},{"@ref":1},{"@id":1,"@items":[{"@ref":1}]}]'],
    ['a definition among keys', '{"v":{"@ref":1},"@keys":[{"@ref":1},{"@id":1}],"@values":[{"@ref":1},2]}'],
    ['meta key spelling', '{"@i":1,"@t":"A","b":{"@r":1},"c":{"@ref":1},"d":{"@k":[1],"@v":[2]},"e":{"@e":[]}}'],
    ["Java's @items beside @keys", '{"@type":"Map","@items":[2],"@keys":[1]}'],
    ['key order', '{"b":1,"2":1,"@type":"A","1":1,"@version":2,"@id":1,"__proto__":1}'],
    ['escaped keys', '{"@@id":1,"@@@type":2,"@context":3,"@version":"x"}'],
    ['the version of a declared value', '{"@type":"A","it":{"@version":2,"a":1},"data":{"@@version":2}}'],
    ['exact numbers', '{"a":[1.0,1E3,-0,0.10,9007199254740993,1e999,0.1234567890123456789012],"b":1.50}'],
    ['a root that is a number', '1.0'],
    ['a root that is an array', '[[],{},[null]]'],
  ])('%s', (_, text) => {
    expect(toJson(native(text))).toBe(text);
    expect(toJson(deepCopy(native(text)))).toBe(text);
  });

  it('at any depth', () => {
    const text = `${'{"@type":"A","n":['.repeat(100_000)}${']}'.repeat(100_000)}`;
    expect(toJson(native(text)) === text).toBe(true);
  });

  it("with metaPrefix('$') on both sides", () => {
    const text = '{"$id":3,"$type":"A","@id":1,"self":{"$ref":3}}';
    const root = toObjects(text, reading().returnAsNativeJsonObjects().metaPrefix('$').build());
    expect(toJson(root, writing().metaPrefix('$').build())).toBe(text);
    expect(toJson(root)).toBe('{"@id":3,"@type":"A","@@id":1,"self":{"@ref":3}}');
  });
});

describe('an edit changes nothing else', () => {
  const text = '{"@t":"A","n":1.0,"m":2.0,"in":{"x":{"@id":5,"v":1.0}},"out":{"@r":5}}';

  it.each([
    ['a value', (root) => root.set('n', 3), text.replace('"n":1.0', '"n":3')],
    ['a type', (root) => Object.assign(root, { type: 'B' }), text.replace('"A"', '"B"')],
    ['an id', (root) => Object.assign(root.get('out'), { id: 6 }), text.replaceAll('5', '6')],
    ['a shared object', (root) => root.get('out').set('v', 'w'), text.replace('"v":1.0', '"v":"w"')],
    ['a deleted field', (root) => root.delete('n'), text.replace('"n":1.0,', '')],
    ['a new field', (root) => root.set('d', new Date(7)), text.replace(/}$/, ',"d":{"@type":"Date","value":7}}')],
    ['a deleted definition', (root) => root.delete('in'), '{"@t":"A","n":1.0,"m":2.0,"out":{"@id":5,"v":1.0}}'],
  ])('%s', (_, edit, expected) => expect(edited(text, edit)).toBe(expected));

  it('items', () => {
    expect(edited('{"@type":"Set","@items":[1.0,{"@id":1}]}', (root) => root.items.unshift(0))).toBe(
      '{"@type":"Set","@items":[0,1.0,{"@id":1}]}',
    );
  });

  it('an object that comes to be shared gets an id that is free', () => {
    expect(edited('[{"a":1},{"@id":1}]', ({ items }) => items.push(items[0]))).toBe(
      '[{"@id":2,"a":1},{"@id":1},{"@ref":2}]',
    );
  });

  it('two documents with the same ids can be joined', () => {
    const part = '{"@id":1,"self":{"@ref":1}}';
    const loop = () => tied({}, (self) => Object.assign(self, { self }));
    expectSameGraph(toObjects(toJson([native(part), native(part)])), [loop(), loop()]);
  });

  it('a JsonObject can be made by hand', () => {
    expect(toJson(Object.assign(new JsonObject([['a', 1]]), { type: 'A' }))).toBe('{"@type":"A","a":1}');
  });
});

describe('toObjects turns it into instances', () => {
  class Line extends Bean {}
  const { read, readAs } = modelOf([Line, { fields: () => ({ at: Date }) }]);

  it('with its edits and its sharing, and leaves it as it is', () => {
    const root = native('[{"@id":1,"@type":"Old","at":7},{"@ref":1}]');
    root.items[0].type = 'Line';
    const line = new Line({ at: new Date(7) });
    expectSameGraph(read(root), [line, line]);
    expect(root.items[0].get('at')).toBe(7);
  });

  it('with the version of a value that has no type', () => {
    const versioned = modelOf([Line, { version: 2, migrate: () => ({ isMigrated: true }) }]);
    const lines = versioned.readAs(native('[{"@version":2},{}]'), arrayOf(Line));
    expectSameGraph(lines, [new Line(), new Line({ isMigrated: true })]);
  });

  it('a part of it, whose references lead outside', () => {
    const root = native('[{"@id":1,"@type":"Set","@items":[]},{"tags":{"@ref":1}}]');
    expectSameGraph(readAs(root.items[1], Line), new Line({ tags: new Set() }));
  });

  it('with a path for a mismatch, and no line, since there is no text', () => {
    const error = expectFailure(() => readAs(native('[{"at":"x"}]'), arrayOf(Line)), 'TYPE_MISMATCH', '$[0].at', /"x"/);
    expect(error.line).toBeUndefined();
  });
});
