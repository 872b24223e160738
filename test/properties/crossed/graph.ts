import { fieldNamesOf, fieldOf, isCollection, isNeeded, isScalar, nearest } from './classes.js';
import { typeFrom } from './composed-types.js';
import { addContent, create, setField } from './instances.js';
import { ANY, comparator, contains, fits, instanceOf, listOf, STRING } from './types.js';

/** Stored only in fields that a rule leaves out: one in writing, and the other in reading. */
export const UNWRITTEN = 'UNWRITTEN-MARKER';
const UNREAD = 'UNREAD-MARKER';

/** Makes a graph of a model's types, with cycles, and with objects that are shared under different types. */
class Maker {
  /** For each object, the types of the places that hold it. */
  places = new Map();
  hiddenFields = [];
  enumHolders = new Set();
  unfinished = new Set();
  hasUndefined = false;

  constructor(choices, model, hasCycles) {
    this.hasCycles = hasCycles;
    this.mostObjects = choices.pick([4, 8, 16, 16]);
    this.choices = choices;
    this.model = model;
  }

  /** Offers a new object for sharing. That comes before it is filled, which is what makes cycles. */
  keep(object) {
    if (!this.places.has(object)) this.places.set(object, [this.wanted]);
    this.unfinished.add(object);
    return object;
  }

  value(node, { isNullable = true, mayCloseCycle = true } = {}) {
    const { choices, model, places } = this;
    const way = choices.pick(['new', 'shared', 'new', 'new', 'shared', 'new', 'new', 'missing']);
    const isFull =
      places.size >= this.mostObjects && (node.model !== undefined || node.inner.length > 0 || node === ANY);
    if (way === 'shared' || isFull) {
      const suits = ([object, nodes]) =>
        model.isUntyped ? nodes[0].text === node.text : fits(object, node) && (node !== ANY || choices.oneIn(2));
      const offered = [...places].filter(
        ([object]) => (mayCloseCycle && this.hasCycles) || !this.unfinished.has(object),
      );
      const [object, nodes] = choices.pick(offered.filter(suits)) ?? [];
      nodes?.push(node);
      if (object !== undefined) return object;
    }
    // A place that cannot be empty goes on, but not without end.
    const isOverfull = isFull && places.size >= 2 * this.mostObjects;
    this.hasUndefined ||= isOverfull && !isNullable;
    if (isNullable ? isFull || way === 'missing' : isOverfull)
      return isNullable && (model.isUntyped || !choices.oneIn(2)) ? null : undefined;
    this.wanted = node;
    const made = node.make(this);
    this.unfinished.delete(made);
    return made;
  }

  /** Any object that is made already, for a place that declares no type. */
  earlier() {
    const [object, nodes] = this.choices.pick([...this.places]);
    nodes.push(ANY);
    return object;
  }

  anything() {
    if (this.model.isUntyped) return this.choices.pick([1, 's']);
    const node = typeFrom(this.choices, this.model, 1);
    if (node !== ANY) return node.make(this);
    // It is held elsewhere too, since a named property that cannot be written is dropped.
    if (this.choices.oneIn(2)) return Object.assign(this.keep([1]), { named: this.earlier() });
    return this.choices.pick([Number.NaN, comparator]);
  }

  instance(declared, { isExact = this.model.isUntyped, isEmpty = false } = {}) {
    const { choices, model } = this;
    const kin = model.classes.filter((each) => nearest(each, (ancestor) => ancestor === declared));
    const owner = isExact ? declared : choices.pick(kin);
    const instance = this.keep(create(owner));
    for (const name of fieldNamesOf(owner)) this.fillField(instance, owner, name);
    if (isCollection(owner) && !isEmpty) {
      const member = () => (model.isUntyped ? this.anything() : this.value(ANY));
      const entry = (_, index) => [choices.oneIn(2) || model.isUntyped ? `key${index}` : member(), member()];
      addContent(instance, owner.base === Map ? choices.some(2, entry).flat() : choices.some(2, member));
    }
    return instance;
  }

  fillField(instance, owner, name) {
    const { choices, model } = this;
    const field = fieldOf(owner, name);
    const isText = name === 'message' || name === 'stack';
    const ruleOwner = name === model.hidden ? nearest(owner, ({ rule }) => rule) : undefined;
    if (isScalar(owner)) {
      setField(instance, name, choices.pick([1, 's', true]));
    } else if (ruleOwner !== undefined) {
      const isWritten = !nearest(owner, ({ rule }) => rule && rule !== 'not imported');
      const marker = isWritten ? UNREAD : UNWRITTEN;
      const holder = () => ({ marker, shared: this.earlier() });
      // A type that an ancestor declares still holds for a field that is written.
      if (isWritten && field !== undefined && !isText) return;
      setField(instance, name, isText || choices.oneIn(2) ? marker : [holder()]);
      this.hiddenFields.push([instance, name]);
    } else if (isText) {
      if (name === 'message' && choices.oneIn(2)) setField(instance, name, STRING.make(this));
    } else if (field?.required || !choices.oneIn(name === 'a' ? 8 : 3)) {
      const isList = name === 'errors' && owner.base === AggregateError;
      // Few graphs should be ones that no reader can build.
      const mayCloseCycle = !isNeeded(owner, name) || choices.oneIn(4);
      const declared = field?.node ?? (isList ? listOf(ANY) : ANY);
      // A subclass with another factory leaves such a field as it is.
      const isUndeclared = field?.when === 'factory' && owner.making !== 'convert';
      const node = isUndeclared ? { ...declared, type: Object } : declared;
      setField(instance, name, this.value(node, { isNullable: !isList && field?.nullable !== false, mayCloseCycle }));
      if (field && contains(field.node, ({ isEnum }) => isEnum)) this.enumHolders.add(instance);
    }
  }
}

export function graphFrom(choices, model, hasCycles) {
  const maker = new Maker(choices, model, hasCycles);
  const first = instanceOf(choices.pick(model.classes));
  const rootType = choices.pick([
    first,
    listOf(first),
    model.isUntyped ? first : listOf(ANY),
    listOf(typeFrom(choices, model)),
  ]);
  const root = maker.value(rootType, { isNullable: false });
  const { places, hiddenFields, enumHolders, hasUndefined } = maker;
  return { root, rootType, places, hiddenFields, enumHolders, hasUndefined };
}
