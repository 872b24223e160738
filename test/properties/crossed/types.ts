// A declared type as the generator sees it:
//   text, type  how it is written in code, and what that code gives
//   make(maker) a new value of it
//   partsOf(v)  the values inside `v`, each with its type, or undefined if `v` is not of this kind
//   inner       the types inside it
//   isComposed  whether it is one of those in composed-types.ts
//   respells    whether its text differs from that of the same value in an undeclared field
import { arrayOf, CaseInsensitiveMap, enumOf, mapOf, recordOf, setOf } from 'json-io-ts';

/** Each name is another constant's value, so that taking one for the other shows. */
export const Status = { NEW: 'PAID', PAID: 'NEW', SENT: 3 };
export const Code = { A: 'B', B: 0, C: 'A' };
export const Planet = { EARTH: { moons: 1 }, MARS: { moons: 2 } };

export class Level {
  static LOW = new Level(1);
  static HIGH = new Level(2);

  constructor(code) {
    this.code = code;
  }
}

/** A function that is registered as a value. */
export const comparator = (one, other) => one - other;

const KEYS = ['k', 'K', '1', 'value', '@id', '@version', 'message'];

export const isPlain = (value) => Object.getPrototypeOf(value) === Object.prototype;
export const contains = (node, test) => test(node) || node.inner.some((each) => contains(each, test));

export function leaf(text, type, test, make, traits = {}) {
  return { text, type, make, inner: [], partsOf: (value) => (test(value) ? [] : undefined), ...traits };
}

const primitive = (type, values) =>
  leaf(
    type.name,
    type,
    (value) => typeof value === type.name.toLowerCase(),
    ({ choices }) => choices.pick(values),
  );

const builtIn = (type, create) =>
  leaf(
    type.name,
    type,
    (value) => value instanceof type,
    (maker) => maker.keep(create()),
  );

function enumeration(text, type, source, traits = {}) {
  const constants = Object.values(source);
  const make = ({ choices }) => choices.pick(constants);
  return leaf(text, type, (value) => constants.includes(value), make, { isEnum: true, respells: true, ...traits });
}

export const NUMBER = primitive(Number, [1, 1.5, -7, 1e20, -0]);
export const STRING = primitive(String, ['s', '', '1', 'NEW']);
export const ANY = leaf(
  'Object',
  Object,
  () => true,
  (maker) => maker.anything(),
);

export const LEAVES = [
  NUMBER,
  STRING,
  primitive(BigInt, [1n, 10n ** 30n]),
  primitive(Boolean, [true, false]),
  builtIn(Date, () => new Date(7)),
  builtIn(Uint8Array, () => Uint8Array.of(1, 2)),
  builtIn(Float32Array, () => Float32Array.of(0.1)),
  enumeration('enumOf(Status)', enumOf(Status), Status),
  enumeration('enumOf(Code)', enumOf(Code), Code),
  enumeration('enumOf(Planet)', enumOf(Planet), Planet),
  enumeration('Level', Level, { ...Level }, { respells: false }),
];

export const instanceOf = (model) =>
  leaf(
    model.name,
    model.class,
    (value) => value instanceof model.class,
    (maker) => maker.instance(model),
    { model },
  );

function container(text, type, inner, test, create, add, contentOf) {
  return {
    text,
    type,
    inner,
    make(maker) {
      const value = maker.keep(create(maker));
      maker.choices.some(3, () => add(value, maker));
      return value;
    },
    partsOf: (value) =>
      test(value) ? contentOf(value).map((part, index) => [part, inner[index % inner.length]]) : undefined,
  };
}

export const listOf = (element) =>
  container(
    `arrayOf(${element.text})`,
    arrayOf(element.type),
    [element],
    Array.isArray,
    () => [],
    (list, maker) => list.push(maker.value(element)),
    (list) => [...list],
  );

function mapType(key, element, mapClass, create = () => new mapClass()) {
  const keyFrom = (maker) => (key === STRING ? maker.choices.pick(KEYS) : maker.value(key, { isNullable: false }));
  return container(
    `mapOf(${key.text}, ${element.text}, ${mapClass.name})`,
    mapOf(key.type, element.type, mapClass),
    [key, element],
    (value) => value instanceof mapClass,
    create,
    (map, maker) => {
      const made = keyFrom(maker);
      if (!map.has(made)) map.set(made, maker.value(element));
    },
    (map) => [...map].flat(),
  );
}

/** Each makes a type around those that `inner` gives. */
export const CONTAINERS = [
  (inner) => listOf(inner()),
  (inner) => {
    const element = inner();
    return container(
      `setOf(${element.text})`,
      setOf(element.type),
      [element],
      (value) => value instanceof Set,
      () => new Set(),
      (set, maker) => set.add(maker.value(element)),
      (set) => [...set],
    );
  },
  (inner) => {
    const element = inner();
    return container(
      `recordOf(${element.text})`,
      recordOf(element.type),
      [element],
      isPlain,
      () => ({}),
      (record, maker) => {
        const key = maker.choices.pick(KEYS);
        if (!(key in record)) record[key] = maker.value(element);
      },
      Object.values,
    );
  },
  (inner, choices) => mapType(choices.oneIn(2) ? inner() : STRING, inner(), Map),
  (inner, choices, { mapClasses }) => {
    const model = choices.pick([undefined, ...mapClasses]);
    if (model === undefined) return mapType(STRING, inner(), CaseInsensitiveMap);
    return mapType(STRING, inner(), model.class, (maker) => maker.instance(model, { isExact: true, isEmpty: true }));
  },
];

/** Whether a value is of a type, as far as it has been filled. */
export function fits(value, node) {
  if (value === null || value === undefined) return true;
  return node.partsOf(value)?.every(([part, type]) => fits(part, type)) ?? false;
}
