import { checkGraph, JsonIoError, ReadOptionsBuilder, toJson, toObjects } from 'json-io-ts';
import { expect } from 'vitest';
import { expectSameGraph } from '../../support/same-graph.js';
import { fieldOf, isMigrated, isNeeded } from './classes.js';
import { UNWRITTEN } from './graph.js';
import { fieldsOf, isObject, reachedFrom } from './instances.js';
import { fits } from './types.js';

const asJsonObjects = new ReadOptionsBuilder().returnAsNativeJsonObjects().build();
const SOURCES = {
  text: (text) => text,
  bytes: (text) => new TextEncoder().encode(text),
  JsonObjects: (text) => (text.startsWith('{') ? toObjects(text, asJsonObjects) : text),
};

/** The text, which has nothing of a field that is left out; undefined if the write is refused. */
function written(sample) {
  const options = sample.writing.build();
  const problems = checkGraph(sample.root, options).filter(({ kind }) => kind === 'refused');
  try {
    sample.text = toJson(sample.root, options);
  } catch (error) {
    if (!(error instanceof JsonIoError) || error.code === 'CALLBACK_FAILED') throw error;
    sample.refusal = error;
    if (problems.length === 0) throw new Error(`checkGraph did not foresee: ${error.message}`);
    return undefined;
  }
  if (problems.length > 0) throw new Error(`checkGraph foresaw in vain: ${problems[0].message}`);
  if (sample.text.includes(UNWRITTEN)) throw new Error('a field that is left out was written');
  return sample.text;
}

function read({ text, source, reading, model, rootType }) {
  return toObjects(SOURCES[source](text), reading.build(), model.isUntyped ? rootType.type : undefined);
}

/** Whether a factory needs, through other factories or through a conversion, the very object that it is to make. */
function hasImpossibleFactory({ root, modelOf }) {
  const neededBy = (object) => {
    const owner = modelOf(object);
    if (owner === undefined) return [];
    const fields = fieldsOf(object, ['stack']);
    const isConverted = (name) =>
      isMigrated(owner) ? fieldOf(owner, name) !== undefined : fieldOf(owner, name)?.when === 'factory';
    return Object.keys(fields)
      .filter((name) => isNeeded(owner, name) && isObject(fields[name]))
      .flatMap((name) => (isConverted(name) ? reachedFrom([fields[name]]) : [fields[name]]));
  };
  return reachedFrom([root]).some((object) => reachedFrom(neededBy(object), neededBy).includes(object));
}

/** Whether a field holds a value that does not fit a type which the writer was not told. */
function hasUnseenMisfit({ root, modelOf }) {
  return reachedFrom([root]).some((object) =>
    Object.entries(modelOf(object) ? fieldsOf(object) : {}).some(([name, value]) => {
      const field = fieldOf(modelOf(object), name);
      return field !== undefined && field.when !== 'always' && !fits(value, field.node);
    }),
  );
}

/** The copy is equal in value, class and identity, and each hook ran once for each object. */
function expectFaithful({ root, modelOf, calls }, copy) {
  expectSameGraph(copy, root);
  const instances = reachedFrom([copy]).filter(modelOf);
  expect(
    instances.map((instance) => calls.afterRead.filter((each) => each === instance).length),
    'calls of afterRead for each instance',
  ).toEqual(instances.map(() => 1));
  expect(calls.afterRead.length, 'calls of afterRead').toBe(instances.length);
  expect(calls.migrate, 'calls of migrate').toBe(instances.map(modelOf).filter(isMigrated).length);
}

/**
 * Writes and reads a case, and names the outcome. It throws if a law is broken. `isNamedLoss` says which refusals by
 * the reader are the known price of an option, and `isComparable` whether the option lets all values come back.
 */
export function roundTrip(sample, { isNamedLoss = () => false, isComparable = true } = {}) {
  if (written(sample) === undefined) return 'refused';
  if (hasUnseenMisfit(sample)) return 'does not fit the reader';
  let copy: unknown;
  try {
    copy = read(sample);
  } catch (error) {
    if (!(error instanceof JsonIoError) || error.code === 'CALLBACK_FAILED') throw error;
    sample.refusal = error;
    if (error.code === 'CYCLE' && hasImpossibleFactory(sample)) return 'needs itself';
    if (isNamedLoss(error, sample)) return 'lost by the option';
    throw error;
  }
  if (!isComparable) return 'read';
  for (const [instance, name] of sample.hiddenFields) delete instance[name];
  expectFaithful(sample, copy);
  return 'equal';
}

/** The law for each preset of the writer. */
export const LAWS = {
  none: roundTrip,
  // What no declaration reaches has lost its class, and a reader may refuse it.
  showTypeInfoNever: (sample) => roundTrip(sample, { isNamedLoss: ({ code }) => code !== 'CYCLE' }),
  // For Java, a declared collection has no type even if it is shared, and a migration comes before declarations.
  javaCompatible: (sample) =>
    roundTrip(sample, {
      isComparable: false,
      isNamedLoss: (_, { text, model }) => model.classes.some(isMigrated) && /"@id": ?\d+,\s*"(?!@type)/.test(text),
    }),
  standardJson(sample) {
    if (written(sample) === undefined) return 'refused';
    JSON.parse(sample.text);
    return 'written';
  },
};
