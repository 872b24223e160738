import { VALUES } from '../../../builtins/builtin.js';
import type { TypeConstraint } from '../../../classes/type-constraint.js';
import type { Graph } from '../../../write/model/graph.js';
import type { Layout } from '../../../write/model/model.js';
import { declarationOf } from './declaration.js';
import { checkDistinct } from './hashing.js';
import { isOfBuiltin, namedAsDeclared, unnamed } from './layouts.js';
import { noJavaForm } from './refusals.js';
import { isReference, nodeAt, slotsOf } from './slots.js';

/** The built-in types that stand for many of Java's classes, of which only Java's declaration knows the right one. */
const CONTAINERS: readonly unknown[] = [Array, Set, Map, Object];

function declaresContainer(expected: TypeConstraint | undefined): boolean {
  return CONTAINERS.includes(expected?.class);
}

function declaresCollection(expected: TypeConstraint | undefined): boolean {
  return (expected?.class === Array || expected?.class === Set) && !expected.foreign?.name.startsWith('[');
}

/** Where a map's values are declared as collections, 4.103 reads each `@ref` among them as a new, empty one. */
function checkNoReferences(graph: Graph, node: number): void {
  const index = slotsOf(graph, node, 'items').findIndex((slot) => isReference(graph, slot));
  if (index < 0) return;
  const { members } = graph.layouts.at(node);
  throw noJavaForm(
    'a shared array or Set as the value of a declared Map',
    'Version 4.103 would leave it empty. Give the entry a copy of its own.',
  ).prefixed(members[0].holds === 'entry' ? [members[index].step as string] : [VALUES, index]);
}

/** 4.30 follows a field's type arguments only through `@items`, where it then fails on a map that is null. */
function needsBraces(graph: Graph, node: number, element: TypeConstraint | undefined): boolean {
  if (!declaresContainer(element)) return false;
  if (declaresCollection(element) || declaresContainer(element?.element)) return true;
  const slots = slotsOf(graph, node, 'items');
  return slots.length > 0 && slots.every((slot) => nodeAt(graph, slot) !== undefined);
}

/** A declared collection names the class that `javaType()` gives, or none. Java then makes what its field declares. */
export function layoutAt(graph: Graph, node: number, declared: TypeConstraint, isElement: boolean): Layout {
  const layout = graph.layouts.at(node);
  if (layout.isVerbatim || declared.kind === 'any') return layout;
  const { form } = layout.plan.base;
  const { key, element } = declared;
  if (form === 'set' ? declaresCollection(element) : declaresCollection(key)) checkDistinct(graph, node, true);
  if ((form === 'map' || form === 'object') && declaresCollection(element)) checkNoReferences(graph, node);
  if (layout.keepsType || !isOfBuiltin(layout)) return layout;
  const declaration = declarationOf(declared);
  if (declaration !== undefined) return namedAsDeclared(layout, declaration);
  if (!CONTAINERS.includes(layout.plan.class)) return layout;
  return unnamed(layout, layout.form === 'wrapper' && (isElement || needsBraces(graph, node, element)));
}
