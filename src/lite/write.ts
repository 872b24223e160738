import { escapeKey } from '../base/meta-keys.js';
import { isObject } from '../base/properties.js';
import { quote } from '../base/wording.js';
import { type Content, contentOf, type Fields, primitiveJson } from './builtins.js';
import { checkKeys, type Plan, planOf, registry } from './classes.js';
import { beyondLite, type Place, placed } from './failures.js';
import { checkObjectCount } from './limits.js';

/** An object of the graph, at the place where it is defined. */
interface Node extends Place {
  /** Its members, each of which starts with a comma. */
  readonly parts: Part[];
  isBareArray?: boolean;
  isShared?: boolean;
  id?: number;
}

/** Text, a definition, or in brackets a reference. */
type Part = string | Node | [Node];

/** The JSON of a graph. With `isDocument`, it is a document that has been parsed, whose meta keys stay as they are. */
export function write(root: unknown, isDocument?: boolean): string {
  const nodes = new Map<object, Node>();
  const plans = new Map<object | null, Plan>();
  let place: Place = {};
  let objectCount = 0;

  function link(value: unknown): Part {
    const text = isObject(value) ? undefined : primitiveJson(value);
    if (!text || text[0] === '{') checkObjectCount(++objectCount);
    if (text) return text;
    const known = nodes.get(value as object);
    if (known) {
      known.isShared = true;
      return [known];
    }
    const node = { parent: place.parent, step: place.step, parts: [] };
    nodes.set(value as object, node);
    return node;
  }

  function planFor(prototype: object | null): Plan {
    const plan = planOf(prototype);
    if (plan.refusal && !plan.writer) throw plan.refusal;
    // A minifier gives a class a name that no reader knows, or that a reader takes for another class.
    if (plan.type && !registry.has(prototype)) {
      throw beyondLite('CLASS_NAME', `the type ${quote(plan.name)} without registerClass()`);
    }
    plans.set(prototype, plan);
    return plan;
  }

  function expand(object: object, node: Node): void {
    place = node;
    const prototype = Object.getPrototypeOf(object) ?? (isDocument ? Object.prototype : null);
    const plan = plans.get(prototype) ?? planFor(prototype);
    const { name, type, writer } = plan;
    const [fields, keys = Object.keys(fields), lists] = writer ? written(object, writer) : contentOf(object, plan.base);
    if (type && !(writer && plan.factory)) checkKeys(plan, keys);
    if (type && !writer && !keys.length && (Reflect.ownKeys(object).length || Symbol.toStringTag in object)) {
      throw beyondLite('PRIVATE_STATE', `the private state of ${name} without a writer and a factory`);
    }
    const { parts } = node;
    node.isBareArray = name === 'Array' && !keys.length;
    if (name !== 'Object' && !node.isBareArray) parts.push(`,"@type":${JSON.stringify(name)}`);
    for (const key of keys) {
      place = { parent: node, step: key };
      parts.push(`,${JSON.stringify(isDocument ? key : escapeKey(key, '@'))}:`, link((fields as Fields)[key]));
    }
    for (const [meta, list] of Object.entries(lists ?? {})) {
      const parent = meta === 'items' ? node : { parent: node, step: `@${meta}` };
      parts.push(`,"@${meta}":`, '[');
      for (let step = 0, { length } = list; step < length; step++) {
        place = { parent, step };
        parts.push(step ? ',' : '', link(list[step]));
      }
      parts.push(']');
    }
  }

  let first: Part;
  try {
    first = link(root);
    // The loop takes in what it adds. Going breadth first, it meets each object first at its shallowest place.
    for (const [object, node] of nodes) expand(object, node);
  } catch (thrown) {
    throw placed(thrown, place);
  }
  try {
    return emit(first);
  } catch (cause) {
    throw beyondLite('LIMIT_EXCEEDED', 'more text than one string holds', cause);
  }
}

function written(object: object, writer: NonNullable<Plan['writer']>): Content {
  const value: unknown = writer(object);
  if (/string|number|boolean/.test(typeof value)) return [{ value }];
  if (isObject(value) && (value === object || planOf(Object.getPrototypeOf(value)).name === 'Object')) return [value];
  throw beyondLite('CALLBACK_FAILED', 'what the writer gave');
}

function emit(root: Part): string {
  const pending = [root];
  let json = '';
  let lastId = 0;
  const idOf = (node: Node): number => (node.id ??= ++lastId);
  for (let part = pending.pop(); part !== undefined; part = pending.pop()) {
    if (typeof part === 'string') json += part;
    else if (Array.isArray(part)) json += `{"@ref":${idOf(part[0])}}`;
    else {
      const { parts, isShared, isBareArray } = part;
      const hasBraces = isShared || !isBareArray;
      if (isShared) json += `{"@id":${idOf(part)}${parts[0] ?? ''}`;
      else if (hasBraces) json += `{${(parts[0] as string | undefined)?.slice(1) ?? ''}`;
      if (hasBraces) pending.push('}');
      while (parts.length > 1) pending.push(parts.pop() as Part);
    }
  }
  return json;
}
