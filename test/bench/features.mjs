// What survives a round trip through each library, found by trying it. The README's comparison is this table.
import { differenceBetween } from '../support/same-graph.js';
import { loadLibraries } from './libraries.mjs';
import { printTable } from './measure.mjs';
import { asPlainObject, Link, socialNetwork } from './workloads.mjs';

function cycle() {
  const parent = { children: [] };
  parent.children.push({ parent });
  return parent;
}

function chainOfPlainObjects(length) {
  let head = null;
  for (let count = 0; count < length; count++) head = { next: head };
  return head;
}

function mapThatIsItsOwnKey() {
  const map = new Map();
  return map.set(map, 1);
}

const CASES = {
  'Cycles and shared objects': cycle,
  'Map, Set, Date, bigint, `undefined`, NaN': () => [new Map([[1, new Set([2n])]]), new Date(0), undefined, Number.NaN],
  'A Map that is its own key': mapThatIsItsOwnKey,
  'Typed arrays': () => [new Float64Array([0.5]), new BigInt64Array([1n])],
  'Errors with a cause and fields': () =>
    Object.assign(new RangeError('far', { cause: new Error('why') }), { code: 7 }),
  'An own key `__proto__`': () => JSON.parse('{"__proto__":{"a":1}}'),
  'Class instances, with no code for the class': () => new Link(1, null),
  'A list 100,000 long': () => chainOfPlainObjects(100_000),
  '20,000 users with random friends': () => socialNetwork(asPlainObject),
};

function verdict({ write, read }, value) {
  try {
    return differenceBetween(value, read(write(value))) === undefined ? 'yes' : 'loses';
  } catch {
    return 'throws';
  }
}

const libraries = (await loadLibraries()).filter(({ role }) => role !== 'limit');
const rows = Object.entries(CASES).map(([title, create]) => [
  title,
  ...libraries.map((library) => verdict(library, create())),
]);
const plain = { list: [1, 'two'] };
rows.push([
  'Plain data stays plain JSON',
  ...libraries.map(({ write }) => (write(plain) === JSON.stringify(plain) ? 'yes' : 'no')),
]);
printTable('What survives', ['', ...libraries.map(({ name }) => name)], rows);
