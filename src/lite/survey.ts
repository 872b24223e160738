import { type MetaName, metaNameOf, unescapeKey } from '../base/meta-keys.js';
import type { PathStep } from '../base/path.js';
import { isObject } from '../base/properties.js';
import { quote } from '../base/wording.js';
import { type Fields, fromPayload, hasPayload, isBuiltinName } from './builtins.js';
import { type Plan, planOf, registry } from './classes.js';
import { beyondLite, type Place, placed } from './failures.js';
import { allocate, takesKey } from './instances.js';
import { checkObjectCount } from './limits.js';
import { parse } from './parse.js';

/** A JSON object or array. */
export interface Node extends Place {
  readonly json: object;
  /** Its data keys. */
  readonly keys: string[];
  /** What those hold, and then the elements of its lists: scalars and nodes, each of which gives way to its value. */
  readonly members: unknown[];
  /** How many members have done so. */
  filled: number;
  /** The id that it refers to. */
  ref?: unknown;
  value?: unknown;
  /** Absent if the value has no members to wait for. */
  plan?: Plan;
  /** Its position among the nodes that may be in a cycle, and the lowest such position that it leads back to. */
  order?: number;
  low: number;
}

/** What the meta keys of an object hold. */
type Header = Partial<Record<MetaName, unknown>>;

function planNamed(name: unknown): Plan {
  if (typeof name !== 'string') throw beyondLite('MALFORMED_DOCUMENT', 'this @type');
  const registered = registry.get(name);
  if (registered) return planOf(registered.type.prototype as object);
  if (isBuiltinName(name)) return { name, base: name, prototypes: [] };
  throw beyondLite('UNKNOWN_TYPE', `the type ${quote(name)} without registerClass()`);
}

/** Checks a document, and gives each of its objects an empty value for others to refer to. It runs no factory. */
export function survey(text: string): [root: unknown, byId: Map<unknown, Node>] {
  const nodes: Node[] = [];
  const byId = new Map<unknown, Node>();
  const plans = new Map<unknown, Plan>();
  let place: Place = {};
  let keyCount = 0;

  function member(json: unknown, parent?: Place, step?: PathStep): unknown {
    if (!isObject(json)) return json;
    const node = { parent, step, json, keys: [], members: [], filled: 0, low: Infinity };
    checkObjectCount(nodes.push(node));
    return node;
  }

  /** Gives a node its data keys and what they hold, and returns the rest. */
  function takeKeys(node: Node): Header {
    const json = node.json as Fields;
    if (Array.isArray(json)) return { items: json };
    const header: Header = {};
    for (const spelling of Object.keys(json)) {
      const meta = metaNameOf(spelling, '@');
      keyCount++;
      if (!meta) {
        const key = unescapeKey(spelling, '@');
        node.keys.push(key);
        node.members.push(member(json[spelling], node, key));
      } else if (meta === 'version' || meta === 'format') throw beyondLite('NEWER_VERSION', `this ${spelling}`);
      else if (meta === 'enum' || meta in header) throw beyondLite('MALFORMED_DOCUMENT', `this ${spelling}`);
      else header[meta] = json[spelling];
    }
    return header;
  }

  function takeLists(node: Node, header: Header, name: string): void {
    const present = (['items', 'keys', 'values'] as const).filter((meta) => meta in header);
    const allowed = name === 'Array' || name === 'Set' ? 'items' : name === 'Map' && !node.keys.length && 'keys,values';
    for (const meta of present) {
      const list = header[meta];
      if (`${present}` !== allowed || !Array.isArray(list) || list.length !== (header[present[0]] as []).length) {
        throw beyondLite('MALFORMED_DOCUMENT', `this @${meta} in the type ${name}`);
      }
      const parent = meta === 'items' ? node : { parent: node, step: `@${meta}` };
      for (const [step, element] of list.entries()) node.members.push(member(element, parent, step));
    }
  }

  function examine(node: Node): void {
    place = node;
    const header = takeKeys(node);
    const { id, ref, type = 'items' in header ? 'Array' : 'Object' } = header;
    node.ref = ref;
    if (ref !== undefined) {
      if (Object.keys(node.json).length > 1) throw beyondLite('BAD_REFERENCE', 'a @ref with a key beside it');
      return;
    }
    if (id !== undefined) {
      if (!Number.isSafeInteger(id) || byId.has(id))
        throw beyondLite('BAD_REFERENCE', 'an @id that is taken or no integer');
      byId.set(id, node);
    }
    const plan = plans.get(type) ?? planNamed(type);
    const { name } = plan;
    plans.set(type, plan);
    takeLists(node, header, name);
    for (const step of node.keys) {
      if (takesKey(name, step) && (name !== 'Array' || (header.type && header.items))) continue;
      place = { parent: node, step };
      throw beyondLite('MALFORMED_DOCUMENT', `this key in the type ${name}`);
    }
    if (hasPayload(name)) node.value = fromPayload(name, node.json as Fields);
    else {
      node.value = allocate(plan, node.keys);
      node.plan = plan;
    }
  }

  try {
    const [json, keysInText] = parse(text);
    const root = member(json);
    // The loop takes in what it adds.
    for (const node of nodes) examine(node);
    place = {};
    if (keyCount !== keysInText) throw beyondLite('DUPLICATE_KEY', 'a key twice in one object');
    return [root, byId];
  } catch (thrown) {
    throw placed(thrown, place);
  }
}
