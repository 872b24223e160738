import { KEYS } from '../../../builtins/builtin.js';
import type { JsonObject } from '../../../builtins/json-object.js';
import { CONSTANTS, type Graph, SlotKind } from '../../../write/model/graph.js';
import type { TypeTag } from '../../../write/model/model.js';
import { noJavaForm } from './refusals.js';
import { isTextOrNumber, nodeAt, slotsOf } from './slots.js';

const OBJECT = 'plain objects or Maps';
const COLLECTION = 'collections that are equal, shared or nested';

function remedyFor(isSet: boolean): string {
  return `Use ${isSet ? 'an array' : 'other keys'}, or instances of a registered class.`;
}

/** Java's lists go by their content, and its arrays are equal only to themselves. */
function isListTag(tag: TypeTag | undefined): boolean {
  return tag !== undefined && !/^\[|\]$/.test(tag.name);
}

function scalarText(graph: Graph, slot: number): string {
  const kind = graph.kindAt(slot);
  if (kind === SlotKind.Number) return `number ${graph.numberAt(slot)}`;
  const value = kind === SlotKind.Constant ? CONSTANTS[graph.indexAt(slot)] : graph.valueAt(slot);
  // What is left of the objects is the constants of enums, each of which is itself.
  return typeof value === 'object' && value !== null
    ? `slot ${slot}`
    : `${typeof (value ?? null)} ${String(value ?? null)}`;
}

/**
 * Text that two members share if Java may take them for one. Java compares by content, and adds a map, or a collection
 * that is defined elsewhere, while it is still empty. A class's own `equals` is beyond the writer's sight.
 */
function likenessOf(graph: Graph, slot: number, areListsValues: boolean, isNested = false): string {
  const node = nodeAt(graph, slot);
  if (node === undefined) return scalarText(graph, slot);
  const object = graph.objects.at(node);
  const { plan, tag, isVerbatim } = graph.layouts.at(node);
  const { form, name } = plan.base;
  const itself = `node ${node}`;
  if (isVerbatim)
    return (object as JsonObject).type === undefined && (object as JsonObject).isObject() ? OBJECT : itself;
  if (plan.writer !== undefined) return itself;
  if (form === 'map' || name === 'TrackingMap' || (form === 'object' && plan.isBuiltin)) return OBJECT;
  if (name === 'Date' || name === 'URL') return `${name} ${scalarText(graph, graph.startOf(node))}`;
  const isList = form === 'array' && (tag === undefined ? areListsValues : isListTag(tag));
  if (form !== 'set' && !isList) return itself;
  if (isNested || graph.isShared(node)) return COLLECTION;
  const slots = slotsOf(graph, node, 'items');
  const members =
    isList && slots.length === 0
      ? (object as unknown[]).map((value) => `${typeof (value ?? null)} ${value ?? null}`)
      : slots.map((member) => likenessOf(graph, member, areListsValues, true));
  return members.length === 0 ? COLLECTION : `${form} ${JSON.stringify(isList ? members : members.sort())}`;
}

/** Refuses a Set's members, or a Map's keys, that would be fewer in Java. */
export function checkDistinct(graph: Graph, node: number, areListsValues: boolean): void {
  const isSet = graph.layouts.at(node).plan.base.form === 'set';
  const seen = new Set<string>();
  for (const [index, slot] of slotsOf(graph, node, isSet ? 'items' : 'keys').entries()) {
    if (isTextOrNumber(graph, slot)) continue;
    const likeness = likenessOf(graph, slot, areListsValues);
    if (seen.size < seen.add(likeness).size) continue;
    const what = nodeAt(graph, slot) === undefined ? 'null and undefined' : `two ${kindsLike(likeness)}`;
    throw noJavaForm(
      `${what} as ${isSet ? 'members of one Set' : 'keys of one Map'}`,
      `Java would keep only one of them. ${remedyFor(isSet)}`,
    ).prefixed(isSet ? [index] : [KEYS, index]);
  }
}

function kindsLike(likeness: string): string {
  if (likeness === OBJECT) return OBJECT;
  return /^(?:Date|URL) /.test(likeness) ? `equal ${likeness.split(' ')[0]}s` : COLLECTION;
}

/** The objects from which Java works out an object's hash code, if that goes by content. */
function hashedParts(graph: Graph, node: number): number[] {
  const { plan, tag } = graph.layouts.at(node);
  const { form } = plan.base;
  const goesByContent = form === 'object' ? plan.isBuiltin : form === 'array' ? isListTag(tag) : form !== 'value';
  if (!goesByContent || plan.writer !== undefined) return [];
  return [...slotsOf(graph, node, 'keys'), ...slotsOf(graph, node, 'items')].flatMap(
    (slot) => nodeAt(graph, slot) ?? [],
  );
}

/** Whether Java's hash code for an object comes to an end. `hashable` gathers the nodes that are known to have one. */
function isHashable(graph: Graph, root: number, hashable: Set<number>): boolean {
  const begun = new Set<number>();
  // A node is on the stack as itself until it is begun, and then as its complement.
  for (const stack = [root]; stack.length > 0; ) {
    const node = stack.pop() as number;
    if (node < 0) hashable.add(~node);
    else if (!hashable.has(node)) {
      if (begun.has(node)) return false;
      begun.add(node);
      stack.push(~node);
      for (const part of hashedParts(graph, node)) stack.push(part);
    }
  }
  return true;
}

/** Refuses a key or a member with a cycle in its content, which overflows Java's stack. */
export function checkHashable(graph: Graph, node: number, hashable: Set<number>): void {
  const formOf = (each: number): string => graph.layouts.at(each).plan.base.form;
  const isSet = formOf(node) === 'set';
  for (const [index, slot] of slotsOf(graph, node, isSet ? 'items' : 'keys').entries()) {
    const member = nodeAt(graph, slot);
    // A Set takes a map in while that is still empty.
    if (member === undefined || (isSet && /object|map/.test(formOf(member)))) continue;
    if (isHashable(graph, member, hashable)) continue;
    const refusal = noJavaForm(`a ${isSet ? 'member of a Set' : 'key'} that contains a cycle`, remedyFor(isSet));
    throw refusal.prefixed(isSet ? [index] : [KEYS, index]);
  }
}
