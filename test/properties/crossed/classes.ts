// Draws the classes of a model. Each is plain data about one class; options.ts turns that into specs and options.

import { typeFrom } from './composed-types.js';
import { ANY, contains, listOf, STRING } from './types.js';

const BASES = [Object, Error, Map, Set, Array, Object, Error, AggregateError];
const MAKINGS = ['plain', 'construct', 'factory', 'needs', 'populate', 'convert', 'writer', 'writer in options'];
const RULES = ['ignore', 'exclude', 'filter', 'include', 'not imported'];

export const isError = ({ base }) => base === Error || base === AggregateError;
export const isCollection = ({ base }) => base === Map || base === Set || base === Array;
export const hasOwnWriter = ({ making }) => /^(scalar )?writer/.test(making);

/** The first in a class's chain, from itself upwards, that passes a test. */
export function nearest(model, test) {
  return model === undefined || test(model) ? model : nearest(model.parent, test);
}

/** The class whose writer writes this one, if any does. */
export function writerOf(model) {
  const found = nearest(model, (each) => hasOwnWriter(each) || each.making === 'not custom written');
  return found && hasOwnWriter(found) ? found : undefined;
}

/** Whether a class's factory cannot make an instance without this field. */
export function isNeeded(model, name) {
  // A class that is exempt from a writer still has the factory in that writer's spec.
  if (writerOf(model) || nearest(model, ({ making }) => making === 'writer')) return !isCollection(model);
  return (
    ['factory', 'convert'].includes(model.making) || (['needs', 'populate'].includes(model.making) && name === 'a')
  );
}

export const isMigrated = (model) => nearest(model, ({ history }) => history && history !== 'current') !== undefined;
export const isScalar = (model) => nearest(model, ({ making }) => making === 'scalar writer') !== undefined;
export const fieldOf = (model, name) => nearest(model, ({ fields }) => name in fields)?.fields[name];

export function fieldNamesOf(model) {
  if (isScalar(model)) return model.making === 'not custom written' ? ['a', 'longName'] : ['a'];
  return ['a', 'longName', 'secret', ...(isError(model) ? ['message', 'cause', 'errors', 'stack'] : [])];
}

function subclassOf(parent, name, choices) {
  const folding = class extends parent {
    set(key, value) {
      return super.set(typeof key === 'string' ? key.toLowerCase() : key, value);
    }
  };
  const type = parent === Object ? class {} : parent === Map && choices.oneIn(2) ? folding : class extends parent {};
  return Object.defineProperty(type, 'name', { value: name });
}

function makingFrom(choices, { base, parent }, isUntyped) {
  // Nothing else would give the inherited fields their types.
  if (isUntyped && parent?.making === 'convert') return 'convert';
  if (parent && isScalar(parent)) return choices.pick(['plain', 'not custom written']);
  if (nearest(parent, hasOwnWriter)) return choices.pick(['plain', 'writer', 'not custom written']);
  if (base === Object && parent === undefined && choices.oneIn(6)) return 'scalar writer';
  // AggregateError cannot be constructed without arguments.
  return choices.pick(base === AggregateError ? MAKINGS.filter((making) => making !== 'construct') : MAKINGS);
}

function classFrom(choices, name, { classes: earlier, isUntyped }) {
  const parent = earlier.length > 0 && choices.oneIn(4) ? choices.pick(earlier) : undefined;
  const base = parent?.base ?? choices.pick(BASES);
  const model = { name, parent, base, class: subclassOf(parent?.class ?? base, name, choices), fields: {} };
  model.making = makingFrom(choices, model, isUntyped);
  if (!nearest(parent, ({ history }) => history)) {
    const canRename = parent === undefined && !isScalar(model);
    model.history = choices.pick([undefined, 'migrated', 'current', canRename ? 'renamed' : 'migrated', undefined]);
  }
  if (!isScalar(model) && choices.oneIn(2)) model.rule = choices.pick(RULES);
  model.hasToJson = !isScalar(model) && choices.oneIn(3);
  return model;
}

function typeOfField(choices, name, owner, model) {
  if (name === 'message' || name === 'stack') return STRING;
  if (name === 'errors' && owner.base === AggregateError) return listOf(model.isUntyped ? STRING : ANY);
  return typeFrom(choices, model);
}

/** `when` says who knows a field's type: both sides, only the reader's newer version, or only a factory. */
function declareFields(choices, owner, model) {
  if (isScalar(owner)) return;
  for (const name of fieldNamesOf(owner)) {
    if (fieldOf(owner, name) || (name === model.hidden && nearest(owner, ({ rule }) => rule))) continue;
    if (!model.isUntyped && !choices.oneIn(name === 'stack' ? 6 : 2)) continue;
    const node = typeOfField(choices, name, owner, model);
    const field = { node, when: 'always' };
    if (!contains(node, ({ respells }) => respells)) {
      if (owner.making === 'convert' && !['message', 'stack'].includes(name)) field.when = 'factory';
      else if (owner.history === 'migrated' && choices.oneIn(2)) field.when = 'later';
    }
    if (field.when === 'always' && name !== 'a' && choices.oneIn(6)) field.name = `${name}-key`;
    if (field.when === 'always' && name === 'longName' && choices.oneIn(4)) field.required = true;
    if (field.when === 'always' && name === 'secret' && choices.oneIn(6)) field.nullable = false;
    // A declared cause is an ordinary field, unless its spec says otherwise.
    if (name === 'cause' && field.when === 'always' && choices.oneIn(2)) owner.class.hasOrdinaryCause = true;
    else if (name === 'cause') field.enumerable = false;
    owner.fields[name] = field;
  }
}

/** With `isUntyped`, every field has a type, so that a document needs no `@type`. */
export function modelFrom(choices, isUntyped) {
  const model = {
    isUntyped,
    classes: [],
    hidden: choices.pick(['secret', 'a', 'cause', 'message', 'errors', 'stack']),
  };
  for (const name of ['A', 'B', 'C', 'D'].slice(0, choices.pick([1, 2, 3, 4, 3]))) {
    model.classes.push(classFrom(choices, name, model));
  }
  // What a writer makes of a Map's entries has no declared type.
  model.mapClasses = model.classes.filter((each) => each.base === Map && !(isUntyped && writerOf(each)));
  model.taggable = model.classes.filter((each) => !isCollection(each) && !isScalar(each));
  for (const owner of model.classes) declareFields(choices, owner, model);
  return model;
}

export function describeModel({ classes, hidden }) {
  return classes.map(({ name, parent, base, making, history, rule, hasToJson, fields }) => {
    const traits = [making, history, rule && `${rule} ${hidden}`, hasToJson && 'toJSON'].filter(Boolean);
    const declared = Object.entries(fields).map(
      ([field, { node, when, ...spec }]) => `\n    ${field}: ${node.text} (${[when, ...Object.keys(spec)].join(', ')})`,
    );
    return `class ${name} extends ${(parent ?? base).name}: ${traits.join(', ')}${declared.join('')}`;
  });
}
