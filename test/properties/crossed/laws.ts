import { checkGraph, convertValue, JsonIoError, ReadOptionsBuilder, toJson, toObjects } from 'json-io-ts';
import { expect } from 'vitest';
import { expectSameGraph } from '../../support/same-graph.js';
import { fieldOf, isMigrated, isNeeded } from './classes.js';
import { Converted } from './composed-types.js';
import { UNWRITTEN } from './graph.js';
import { fieldsOf, heldBy, isObject, reachedFrom } from './instances.js';
import { ANY, contains, fits } from './types.js';

const asJsonObjects = new ReadOptionsBuilder().returnAsNativeJsonObjects().build();

/** An exception in the model's own code is a fault of the test, unless a converter was given a misfit. */
const isRefusal = (error) =>
  error instanceof JsonIoError &&
  (error.code !== 'CALLBACK_FAILED' || error.message.includes('write() of a converter'));

/** Whether a shared object has come to hold what one of its places does not allow, or a place had to stay empty. */
const hasMisfit = ({ places, hasUndefined }) =>
  hasUndefined || [...places].some(([object, nodes]) => nodes.some((node) => !fits(object, node)));

const isFactoryCycle = ({ message }) => message.includes('needs it in turn');

/** The text, which has nothing of a field that is left out; undefined if the write is refused. */
function written(sample) {
  const options = sample.writing.build();
  const problems = checkGraph(sample.root, options).filter(({ kind }) => kind === 'refused');
  try {
    sample.text = toJson(sample.root, options, sample.declaredRoot);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    sample.refusal = error;
    if (/^expected .* but found(?!.*It is also held)/.test(error.message) && !hasMisfit(sample))
      throw new Error(`in vain: ${error.message}`);
    // checkGraph knows no type of the root.
    if (problems.length === 0 && !sample.declaredRoot) throw new Error(`checkGraph did not foresee: ${error.message}`);
    return undefined;
  }
  sample.isUnbuildable = problems.some(isFactoryCycle);
  const vain = problems.find((problem) => !isFactoryCycle(problem));
  if (vain && !sample.declaredRoot) throw new Error(`checkGraph foresaw in vain: ${vain.message}`);
  if (sample.text.includes(UNWRITTEN)) throw new Error('a field that is left out was written');
  return sample.text;
}

function read({ text, source, reading, declaredRoot }) {
  const readFrom = (input) => toObjects(input, reading.build(), declaredRoot);
  if (source === 'bytes') return readFrom(new TextEncoder().encode(text));
  if (source === 'JsonObjects' && text.startsWith('{')) return readFrom(toObjects(text, asJsonObjects));
  if (source !== 'parsed data') return readFrom(text);
  const data = JSON.parse(text);
  const copy = convertValue(data, reading.build(), declaredRoot);
  expectSameGraph(data, JSON.parse(text));
  return copy;
}

/** Whether a factory needs, through other factories or through a conversion, the very object that it is to make. */
function hasImpossibleFactory({ root, modelOf }) {
  const neededBy = (object) => {
    if (object instanceof Converted) return reachedFrom(heldBy(object));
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

/** A conversion keeps a cycle or a shared object, or else refuses it in these words. */
const REFUSED_CONVERSION = /^cannot (convert|make) .*(back|cycle|keys)|would be another object|made from itself/;

const hasComposed = (node) => contains(node, ({ isComposed }) => isComposed);
const hasConverter = (node) => contains(node, ({ isConverter }) => isConverter);

/** Whether a migration or a factory may convert an object for whose places, given by their types, a test holds. */
function convertsShared({ root, modelOf, places }, test) {
  const converts = (owner) => isMigrated(owner) || owner?.making === 'convert';
  const converting = reachedFrom([root]).filter((object) => converts(modelOf(object)));
  return reachedFrom(converting).some((object) => places.get(object)?.length > 1 && test(places.get(object)));
}

/** The object has the form of the place that defines it, so a place of another type cannot have it before it is read. */
const differInForm = (nodes) =>
  nodes.some(hasConverter) || (nodes.some(hasComposed) && new Set(nodes.map(({ type }) => type)).size > 1);

/** Without types, a converter's value is repeated, and has no telling form in a place that does not declare it. */
function sharesAroundConverter({ root, places }) {
  const nodesOf = (object) => places.get(object) ?? [];
  const isShared = (object) => nodesOf(object).length > 1;
  return reachedFrom([root]).some((object) =>
    nodesOf(object).some(({ isConverter }) => isConverter)
      ? [object, ...heldBy(object)].some(isShared)
      : nodesOf(object).includes(ANY) && nodesOf(object).some(({ inner }) => inner.length > 0),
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
    if (!isRefusal(error)) throw error;
    sample.refusal = error;
    if (error.code === 'CYCLE' && hasImpossibleFactory(sample)) return 'needs itself';
    if (REFUSED_CONVERSION.test(error.message) || convertsShared(sample, differInForm))
      return 'refused by a conversion';
    if (isNamedLoss(error, sample)) return 'lost by the option';
    throw error;
  }
  if (sample.isUnbuildable) throw new Error('checkGraph foresaw a cycle that the reader could build');
  if (!isComparable) return 'read';
  for (const [instance, name] of sample.hiddenFields) delete instance[name];
  // An instance that names its class is read before a migration's union is, and so takes the tag for a field.
  if (sample.model.classes.some(isMigrated))
    for (const each of reachedFrom([copy]).filter(sample.modelOf)) delete each.kind;
  try {
    expectFaithful(sample, copy);
  } catch (difference) {
    if (sample.model.isUntyped && (sample.hasUndefined || sharesAroundConverter(sample))) return 'lost by the option';
    throw difference;
  }
  return 'equal';
}

/** The law for each preset of the writer. */
export const LAWS = {
  none: roundTrip,
  // What no declaration reaches has lost its class, and a reader may refuse it.
  showTypeInfoNever: (sample) => roundTrip(sample, { isNamedLoss: ({ code }) => code !== 'CYCLE' }),
  // For Java, a declared collection has no type even if it is shared, and a migration comes before declarations.
  // A converter's value has no wrapper there either.
  javaCompatible: (sample) =>
    roundTrip(sample, {
      isComparable: false,
      isNamedLoss: (_, { text, model }) =>
        sharesAroundConverter(sample) || (model.classes.some(isMigrated) && /"@id": ?\d+,\s*"(?!@type)/.test(text)),
    }),
  standardJson(sample) {
    if (written(sample) === undefined) return 'refused';
    JSON.parse(sample.text);
    return 'written';
  },
};
