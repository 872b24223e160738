import { inspect } from 'node:util';
import fc from 'fast-check';
import { Choices, numberLists } from './choices.js';
import { describeModel, modelFrom } from './classes.js';
import { graphFrom } from './graph.js';
import { buildersFor } from './options.js';

const LOSE_NOTHING = [
  ...['prettyPrint', 'shortMetaKeys', 'forceMapOutputAsTwoArrays', 'writeLongsAsStrings', 'isoDateFormat'],
  ...['includeErrorStack', 'writeEnumAsJsonObject', 'showTypeInfoAlways', 'json5', 'lossless'],
];

/** What a model, a graph and the options are drawn from. Each has its own numbers, so that each shrinks alone. */
export const caseNumbers = fc.tuple(numberLists(200), numberLists(300), numberLists(20));

/** A model, a graph of it and options for both. `preset` is a write option that the others must not contradict. */
export function caseFrom([forModel, forGraph, forOptions], preset) {
  const model = modelFrom(new Choices(forModel), preset === 'showTypeInfoNever');
  const choices = new Choices(forOptions);
  const { writing, reading, calls } = buildersFor(model);
  const settings = (preset !== 'none' ? ['includeErrorStack', 'prettyPrint'] : LOSE_NOTHING).filter(() =>
    choices.oneIn(5),
  );
  if (preset !== 'none') settings.push(preset);
  const source = choices.pick(['text', 'bytes', 'JsonObjects', settings.includes('json5') ? 'text' : 'parsed data']);
  // JSON.parse would round long integers.
  if (source === 'parsed data' && preset !== 'javaCompatible') settings.push('writeLongsAsStrings');
  for (const setting of settings) writing[setting]();
  if (choices.oneIn(5)) {
    for (const builder of [writing, reading]) builder.namingStrategy('snake_case');
    settings.push('snake_case');
  }
  const graph = graphFrom(new Choices(forGraph), model, !choices.oneIn(4) && preset !== 'standardJson');
  const modelOf = (object) => model.classes.find((each) => each.class === object?.constructor);
  const declaredRoot = model.isUntyped || choices.oneIn(2) ? graph.rootType.type : undefined;
  return { ...graph, declaredRoot, model, modelOf, writing, reading, calls, settings, source };
}

/** Runs a check, and adds to its failure all that is needed to write the case out by hand. */
export function explained(sample, check) {
  try {
    return check(sample);
  } catch (cause) {
    const { model, settings, source, rootType, root, text = inspect(root, { depth: 9 }) } = sample;
    const lines = [
      cause.message,
      ...describeModel(model),
      `${sample.declaredRoot ? '' : 'undeclared '}${rootType.text} from ${source} with [${settings}]`,
      text,
    ];
    throw new Error(lines.join('\n'), { cause });
  }
}
