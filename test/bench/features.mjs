// What survives a round trip through each library, and what it adds to a bundle. The README's comparison is this table.
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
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

/** What a page imports to write and read, as libraries.mjs calls it. */
const IMPORTS = {
  'json-io-ts': '{ toJson, toObjects }',
  devalue: '{ stringify, parse }',
  flatted: '{ stringify, parse }',
  seroval: '{ toJSON, fromJSON }',
  superjson: '{ stringify, parse }',
};

const esbuild = createRequire(createRequire(import.meta.url).resolve('tsup'))('esbuild');

function sizeOf(names, entry) {
  const stdin = {
    contents: `export ${names} from '${entry}';`,
    resolveDir: fileURLToPath(new URL('.', import.meta.url)),
  };
  // The project's own tsconfig.json would lead to the source in place of the build.
  const options = { stdin, bundle: true, minify: true, format: 'esm', write: false, tsconfigRaw: {} };
  return `${(gzipSync(esbuild.buildSync(options).outputFiles[0].text).length / 1000).toFixed(1)} kB`;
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
const sizes = libraries.map(({ name }) => sizeOf(IMPORTS[name], name));
rows.push(['Size, minified and gzipped', `${sizes[0]}; lite ${sizeOf('*', 'json-io-ts/lite')}`, ...sizes.slice(1)]);
printTable('What survives', ['', ...libraries.map(({ name }) => name)], rows);

const PROGRAMS = ['{ toJson, toObjects }', '{ toJson, toObjects, registerClass }', '*'];
printTable(
  'Size by what is imported',
  ['Imports', 'Size'],
  PROGRAMS.map((names) => [names, sizeOf(names, 'json-io-ts')]),
);
