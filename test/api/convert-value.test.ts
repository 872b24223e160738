import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { arrayOf, convertValue, mapOf, recordOf, setOf, toJson, toObjects } from 'json-io-ts';
import { expect, it } from 'vitest';
import { expectFailure, reading, tied, withClasses } from '../format/helpers.js';
import { Bean } from '../read/declared-types-model.js';
import { expectSameGraph } from '../support/same-graph.js';

class Line extends Bean {}
class Order extends Bean {}
const { readOptions } = withClasses(
  [Line, { fields: () => ({ qty: { type: Number, required: true }, order: Order }) }],
  [Order, { fields: () => ({ at: Date, lines: arrayOf(Line), tags: setOf(String) }) }],
);

it('reads parsed data into a model, and leaves the data as it is', () => {
  const text = '{"at":"2024-03-01","lines":[{"qty":"2"}],"tags":["a"],"more":{"a":[1]},"__proto__":1}';
  const data = JSON.parse(text);
  const order = convertValue(data, readOptions, Order);
  expectSameGraph(order, toObjects(text, readOptions, Order));
  expect([JSON.stringify(data), order.more === data.more]).toEqual([text, false]);
});

it('gives what the text of any document would', () => {
  const value = fc.anything({ withBigInt: true, withDate: true, withMap: true, withSet: true, withTypedArray: true });
  const property = fc.property(value, (one) => {
    const text = toJson([one, one]);
    expectSameGraph(convertValue(JSON.parse(text)), toObjects(text));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

it('takes a string as a value, and data from another realm', () => {
  expect(convertValue('7', null, Number)).toBe(7);
  expectSameGraph(convertValue(runInNewContext('({ a: [7] })'), null, recordOf(arrayOf(Date))), { a: [new Date(7)] });
});

it('takes the values that a parser or a database driver has made already', () => {
  const at = new Date(7);
  expect(convertValue({ at }, readOptions, Order).at).toBe(at);
  expect(convertValue(new Map([['1', 5n]]), null, mapOf(Number, Number))).toEqual(new Map([[1, 5]]));
});

it('keeps sharing and cycles', () => {
  const make = (order, line) =>
    tied(order, () => Object.assign(order, { lines: [Object.assign(line, { order }), line] }));
  const data = make({}, { qty: '1' });
  expectSameGraph(convertValue(data, readOptions, Order), make(new Order(), new Line({ qty: 1 })));
  expectSameGraph(data, make({}, { qty: '1' }));
});

it('refuses with the path, and counts an undefined field as absent', () => {
  const convert = (line) => () => convertValue({ lines: [line] }, readOptions, Order);
  expect(expectFailure(convert({ qty: 'x' }), 'TYPE_MISMATCH', '$.lines[0].qty', /"x"/).line).toBeUndefined();
  expectFailure(convert({ qty: undefined }), 'MISSING_FIELD', '$.lines[0]', /"qty"/);
});

it('takes any depth, and obeys the options', () => {
  let data = [];
  for (let depth = 1; depth < 100_000; depth++) data = [data];
  expect(convertValue(data)).toHaveLength(1);
  expectFailure(() => convertValue(data, reading().maxDepth(2).build()), 'LIMIT_EXCEEDED', '$[0][0]', /maxDepth/);
  expect(convertValue({ '@id': 1 }, reading().plainJson().integerType('bigint').build())).toEqual({ '@id': 1n });
});
