// The types that bring code of their own, in the form that types.ts describes, and the choice among all types.
import { converterOf, objectOf, schemaOf, tupleOf, unionOf } from 'json-io-ts';
import { z } from 'zod';
import { ANY, CONTAINERS, instanceOf, isPlain, LEAVES, leaf, NUMBER } from './types.js';

/** What a converter makes of its wire value. */
export class Converted {}

const SECONDS = leaf(
  'converterOf(Number, seconds)',
  converterOf(Number, { read: (seconds) => new Date(seconds * 1000), write: (date) => date.getTime() / 1000 }),
  (value) => value instanceof Date,
  (maker) => maker.keep(new Date(7000)),
  { respells: true, isComposed: true, isConverter: true },
);

/** An object with a fixed list of keys, each of a type. */
function shaped(text, type, types, create, test, { isNullable = true, ...traits } = {}) {
  const entries = Object.entries(types);
  return {
    text,
    type,
    inner: Object.values(types),
    isComposed: true,
    make(maker) {
      const value = maker.keep(create());
      for (const [key, node] of entries) value[key] = maker.value(node, { isNullable });
      return value;
    },
    partsOf: (value) => (test(value) ? entries.map(([key, node]) => [value[key], node]) : undefined),
    ...traits,
  };
}

function objectType(first, second, name, kind) {
  return shaped(
    `objectOf({ p: ${first.text}, q: ${second.text}${name ? ` as ${name}` : ''} })`,
    objectOf({ p: first.type, q: { type: second.type, name } }),
    { p: first, q: second },
    () => (kind ? { kind } : {}),
    (value) => isPlain(value) && value.kind === kind && 'q' in value,
    { respells: name !== undefined },
  );
}

function tupleType(inner) {
  const types = [inner(), inner()];
  const test = (value) => value.constructor === Array && Object.keys(value).join() === '0,1';
  const text = `tupleOf(${types.map((each) => each.text).join(', ')})`;
  return shaped(text, tupleOf(...types.map(({ type }) => type)), types, () => [], test);
}

function converterType(inner) {
  const wire = inner();
  const type = converterOf(wire.type, {
    read: (held) => Object.assign(new Converted(), { held }),
    write: ({ held }) => held,
  });
  const test = (value) => value instanceof Converted;
  const traits = { isNullable: false, respells: true, isConverter: true };
  return shaped(`converterOf(${wire.text})`, type, { held: wire }, () => new Converted(), test, traits);
}

const SCHEMA = schemaOf(z.object({ n: z.number().nullish(), any: z.unknown() }).nullish());

function schemaType(_inner, _choices, { isUntyped }) {
  const test = (value) => isPlain(value) && Object.keys(value).join() === 'n,any';
  return shaped('schemaOf({ n, any })', SCHEMA, { n: NUMBER, any: isUntyped ? NUMBER : ANY }, () => ({}), test);
}

function unionType(inner, choices, { taggable }) {
  const members = { plain: objectType(inner(), NUMBER, undefined, 'plain') };
  for (const model of taggable) if (choices.oneIn(2)) members[model.name.toLowerCase()] = instanceOf(model);
  const nodes = Object.values(members);
  return {
    text: `unionOf(${nodes.map(({ text }) => text).join(' | ')})`,
    type: unionOf('kind', Object.fromEntries(Object.entries(members).map(([tag, { type }]) => [tag, type]))),
    inner: nodes,
    isComposed: true,
    make: (maker) => maker.choices.pick(nodes).make(maker),
    partsOf: (value) => nodes.map((node) => node.partsOf(value)).find(Boolean),
  };
}

const COMPOSED = [
  (inner, choices) => objectType(inner(), inner(), choices.pick([undefined, undefined, 'q-key'])),
  tupleType,
  converterType,
  schemaType,
  unionType,
  unionType,
];

/** A type of up to `depth` levels over the classes of a model. */
export function typeFrom(choices, model, depth = 2) {
  const family = choices.pick([
    'leaf',
    'class',
    'class',
    ...(depth > 0 ? [CONTAINERS, CONTAINERS, COMPOSED, COMPOSED] : []),
  ]);
  if (family === 'class') return instanceOf(choices.pick(model.classes));
  if (family === 'leaf') return choices.pick([...LEAVES, SECONDS, ...(model.isUntyped ? [] : [ANY, ANY])]);
  return choices.pick(family)(() => typeFrom(choices, model, depth - 1), choices, model);
}
