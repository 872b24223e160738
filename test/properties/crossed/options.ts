// Turns a model into the options of a writer and of a reader. The reader may be a later version of the program.
import { ClassRegistry, ReadOptionsBuilder, WriteOptionsBuilder } from 'json-io-ts';
import { fieldNamesOf, fieldOf, hasOwnWriter, isCollection, isScalar, nearest, writerOf } from './classes.js';
import { Converted } from './composed-types.js';
import { addContent, contentOf, create, fieldsOf, setField } from './instances.js';
import { Code, comparator, Level, Planet } from './types.js';

function factoryOf(owner, { classes }) {
  const modelOf = ({ targetClass }) => classes.find((each) => each.class === targetClass);
  const populate = (instance, { content, kind: _, ...fields }) => {
    for (const [name, value] of Object.entries(fields)) setField(instance, name, value);
    if (content !== undefined) addContent(instance, content);
    return instance;
  };
  const newInstance = (fields, resolver) => populate(create(modelOf(resolver)), fields);
  const convert = (fields, resolver) => {
    const converted = Object.entries(fields).map(([name, value]) => {
      const field = fieldOf(owner, name);
      return [name, field?.when === 'factory' ? resolver.convert(value, field.node.type) : value];
    });
    return newInstance(Object.fromEntries(converted), resolver);
  };
  if (isScalar(owner)) return ({ value }, resolver) => newInstance({ a: value }, resolver);
  // Content is copied, which has to wait for `populate` inside a cycle.
  if (writerOf(owner)) return isCollection(owner) ? { needs: [], newInstance, populate } : newInstance;
  return {
    factory: newInstance,
    needs: { needs: ['a'], newInstance },
    populate: { needs: ['a'], newInstance, populate },
    convert,
  }[owner.making];
}

function writerFor(owner) {
  if (isScalar(owner)) return ({ a }) => a;
  return (instance) => ({ ...fieldsOf(instance), ...(isCollection(owner) && { content: contentOf(instance) }) });
}

function fieldSpecsOf(owner, { hidden }, isReader) {
  const specs = {};
  for (const [name, { node, when, ...spec }] of Object.entries(owner.fields)) {
    if (when === 'always' || (when === 'later' && isReader)) specs[name] = { type: node.type, ...spec };
  }
  if (owner.rule === 'ignore') specs[hidden] = { ignore: true };
  if (!isReader && nearest(owner, ({ history }) => history === 'renamed') && (owner.parent === undefined || specs.a)) {
    specs.a = { ...specs.a, name: 'old' };
  }
  return specs;
}

function specOf(owner, model, isReader, calls) {
  const spec = { fields: () => fieldSpecsOf(owner, model, isReader) };
  if (owner.making === 'construct') spec.construct = true;
  if (owner.making === 'writer' || owner.making === 'scalar writer') spec.writer = writerFor(owner);
  if (spec.writer || !nearest(owner, hasOwnWriter)) spec.factory = factoryOf(owner, model);
  if (owner.parent === undefined) spec.afterRead = (instance) => calls.afterRead.push(instance);
  if (owner.history === 'current' || (owner.history && isReader)) {
    spec.version = 2;
    spec.migrate = (fields) => {
      calls.migrate++;
      return Object.fromEntries(Object.entries(fields).map(([key, value]) => [key === 'old' ? 'a' : key, value]));
    };
  }
  return spec;
}

function registryOf(model, isReader, calls) {
  const registry = new ClassRegistry();
  for (const owner of model.classes) registry.registerClass(owner.class, specOf(owner, model, isReader, calls));
  registry.registerEnum(Level);
  registry.registerEnum(Planet, { name: 'Planet' });
  registry.registerEnum(Code, { writeAs: 'value' });
  registry.registerClass(Converted);
  registry.registerValue('comparator', comparator);
  return registry;
}

/** The builders for a model, and the record of the hooks that a reader calls. */
export function buildersFor(model) {
  const calls = { migrate: 0, afterRead: [] };
  const writing = new WriteOptionsBuilder().registry(registryOf(model, false, calls));
  const reading = new ReadOptionsBuilder().registry(registryOf(model, true, calls));
  const { hidden } = model;
  for (const owner of model.classes) {
    const { class: type, rule, making } = owner;
    if (making === 'writer in options') writing.addCustomWrittenClass(type, writerFor(owner));
    if (making === 'not custom written') writing.addNotCustomWrittenClass(type);
    if (writerOf(owner)?.making === 'writer in options') reading.addClassFactory(type, factoryOf(owner, model));
    // The write cannot tell that a document without types will be read, so the reader has to exempt the class too.
    if (model.isUntyped && !writerOf(owner) && nearest(owner, hasOwnWriter)) {
      reading.addClassFactory(type, { needs: [], newInstance: () => create(owner) });
    }
    if (rule === 'exclude') writing.addExcludedField(type, hidden);
    if (rule === 'not imported') reading.addNotImportedField(type, hidden);
    if (rule === 'filter') {
      const isOwner = (other) => other === type || other.prototype instanceof type;
      writing.addFieldFilter(owner.name, (field, other) => field === hidden && isOwner(other));
    }
    if (rule === 'include') {
      const names = [...fieldNamesOf(owner), ...(isCollection(owner) ? ['content'] : [])];
      writing.addIncludedFields(
        type,
        names.filter((name) => name !== hidden),
      );
    }
    if (owner.hasToJson) {
      const toJSON = function () {
        return fieldsOf(this, hidden === 'stack' ? ['stack'] : []);
      };
      Object.defineProperty(type.prototype, 'toJSON', { value: toJSON });
    }
  }
  return { writing, reading, calls };
}
