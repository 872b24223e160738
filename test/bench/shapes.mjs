// Shapes of data that a serializer may be tuned against by accident, and graphs that real libraries make.
import { readFileSync } from 'node:fs';
import { parse } from '@babel/parser';
import { parseDocument } from 'htmlparser2';
import { arrayOf, registerClass, registerClassesOf } from 'json-io-ts';
import { z } from 'zod';
import { asInstance, FrozenLink, Link, randomIntegers, text } from './workloads.mjs';

const many = (length, create) => Array.from({ length }, (_, index) => create(index));

export const smallMaps = () =>
  many(30_000, (index) => new Map(many(3, (entry) => [text('key', index, '-', entry), index + entry])));

export const smallDictionaries = () => smallMaps().map((map) => Object.fromEntries(map));

export const statusCounts = () => many(30_000, (index) => ({ 200: index, 404: 2, 1001: 3, at: new Date(index) }));

export const longStrings = () => ({
  at: new Date(0),
  pages: many(2000, (index) => text('Seite ', index, ': ', 'Grüße aus "Köln"\n'.repeat(50))),
});

export const numberRows = () => ({
  at: new Date(0),
  rows: many(2000, (row) => many(100, (column) => row / (column + 3))),
});

export const unusualValues = () =>
  many(20_000, (index) => ({ id: BigInt(index), parent: undefined, tags: new Set([index]) }));

export const measurements = (make) => many(20_000, (index) => make(new Link(Math.sqrt(index + 0.5), null)));

export const articles = (make) =>
  many(5000, (index) => make(new Link(text(index, '日本語の "テキスト" です。\n'.repeat(20)), null)));

export const madeByFactory = (make) => many(30_000, (index) => make(new FrozenLink(index, null)));

export const samples = () => ({ values: Float64Array.from({ length: 200_000 }, (_, index) => Math.sin(index)) });

export function family() {
  const parent = { name: 'parent', children: [] };
  parent.children.push({ name: 'first', parent }, { name: 'second', parent });
  return parent;
}

/** The same graph with plain objects in place of instances. */
function withoutClasses(root) {
  const copies = new Map();
  const copyOf = (value) => {
    if (typeof value !== 'object' || value === null) return value;
    if (!copies.has(value)) copies.set(value, Array.isArray(value) ? [] : {});
    return copies.get(value);
  };
  const copy = copyOf(root);
  for (const [original, each] of copies) for (const key of Object.keys(original)) each[key] = copyOf(original[key]);
  return copy;
}

function ofLibrary(graph, make, prefix) {
  if (make !== asInstance) return withoutClasses(graph);
  registerClassesOf(graph, { prefix });
  return graph;
}

export function htmlDocument(make) {
  const cells = (row) => many(8, (column) => `<td class="c${column}"><a href="/item/${row}">Item ${row}</a></td>`);
  const tables = many(
    40,
    (table) => `<table>${many(20, (row) => `<tr>${cells(20 * table + row).join('')}</tr>`).join('')}</table>`,
  );
  return ofLibrary(parseDocument(`<html><body>${tables.join('')}</body></html>`), make, 'dom.');
}

export function syntaxTree(make) {
  const source = readFileSync(new URL('workloads.mjs', import.meta.url), 'utf8').replace(/^import .*|^export /gm, '');
  return ofLibrary(parse(`{${source}}\n`.repeat(20)), make, 'babel.');
}

class Line {}
class Order {}
registerClass(Line, { fields: () => ({ sku: String, quantity: Number, price: Number }) });
registerClass(Order, {
  fields: () => ({ id: Number, customer: String, placed: Date, paid: Boolean, lines: arrayOf(Line) }),
});

export const ORDERS_TYPE = arrayOf(Order);

export const ORDERS_SCHEMA = z.array(
  z.object({
    id: z.number(),
    customer: z.string(),
    placed: z.coerce.date(),
    paid: z.boolean(),
    lines: z.array(z.object({ sku: z.string(), quantity: z.number(), price: z.number() })),
  }),
);

export function ordersAsJson() {
  const random = randomIntegers();
  const line = () => ({ sku: `SKU-${random(5000)}`, quantity: 1 + random(9), price: random(99999) / 100 });
  return JSON.stringify(
    many(10_000, (id) => ({
      id,
      customer: `Customer ${random(9999)}`,
      placed: new Date(1_600_000_000_000 + 1000 * random(100_000_000)),
      paid: random(4) > 0,
      lines: many(3, line),
    })),
  );
}
