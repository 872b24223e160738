import type { PathStep } from '../../base/path.js';
import { UnplacedError } from '../../base/unplaced-error.js';
import { KEYS } from '../../builtins/builtin.js';
import { NumberText } from '../../builtins/raw-value.js';
import { ContentCheck } from '../../classes/content-check.js';
import { isConstraint, type TypeConstraint } from '../../classes/type-constraint.js';
import { isOfType } from '../../classes/type-fit.js';
import { CONSTANTS, type Graph, SlotKind } from '../model/graph.js';
import { NamedValue, SKIPPED } from '../model/stand-ins.js';
import { DeclaredConstant } from '../trace/enum-constants.js';
import { isExactFit } from './declared-fit.js';
import { misfit } from './scalars.js';

function checkScalar(scalar: unknown, expected: TypeConstraint): void {
  const value = scalar instanceof NamedValue || scalar instanceof DeclaredConstant ? scalar.value : scalar;
  if (value === null || value === undefined || value === SKIPPED) return;
  if (!isOfType(value instanceof NumberText ? Number(value.text) : value, expected)) throw misfit(expected, value);
}

function prefixed(thrown: unknown, steps: (PathStep | undefined)[]): unknown {
  return thrown instanceof UnplacedError ? thrown.prefixed(steps.filter((step) => step !== undefined)) : thrown;
}

/**
 * Holds a shared object to the type of a place that only refers to it, as a reader will. A collection is gone through
 * once for each declaration, however many places have that. This recurses, but only as deep as the declaration.
 * @optional
 */
export class SharedContentCheck {
  private readonly graph: Graph;
  private readonly checked = new Map<TypeConstraint, Set<number>>();

  constructor(graph: Graph) {
    this.graph = graph;
  }

  check(node: number, expected: TypeConstraint): void {
    const { graph } = this;
    const { key, element } = expected;
    const { members, isMap, isVerbatim } = graph.layouts.at(node);
    isExactFit(graph, node, expected);
    if ((key === undefined && element === undefined) || isVerbatim) return;
    const checked = this.checked.get(expected) ?? new Set();
    if (checked.has(node)) return;
    this.checked.set(expected, checked.add(node));
    const entries = graph.unwrittenEntries?.get(node);
    // The entries of a subclass are kept in a plain Map, and its class has been checked.
    new ContentCheck().check(entries, entries instanceof Map ? { ...expected, class: Map } : expected);
    for (const [index, { holds, step }] of members.entries()) {
      const slot = graph.startOf(node) + index;
      if (holds === 'entry' && isMap && isConstraint(key) && !isOfType(step, key)) {
        throw prefixed(misfit(key, step), [KEYS, index]);
      }
      const each = holds === 'keys' ? key : element;
      if (holds === 'field' || !isConstraint(each) || each.kind === 'custom') continue;
      try {
        if (holds === 'entry') this.checkSlot(slot, each);
        else this.checkList(slot, each);
      } catch (thrown) {
        throw prefixed(thrown, [step]);
      }
    }
  }

  private checkList(slot: number, expected: TypeConstraint): void {
    const { graph } = this;
    const inPlace = graph.kindAt(slot) === SlotKind.List ? undefined : (graph.valueAt(slot) as unknown[]);
    const first = graph.indexAt(slot);
    for (let index = 0; index < (inPlace?.length ?? graph.lengthOf(first)); index++) {
      try {
        if (inPlace === undefined) this.checkSlot(first + index, expected);
        else checkScalar(inPlace.at(index), expected);
      } catch (thrown) {
        throw prefixed(thrown, [index]);
      }
    }
  }

  private checkSlot(slot: number, expected: TypeConstraint): void {
    const { graph } = this;
    const kind = graph.kindAt(slot);
    if (kind >= SlotKind.Definition) this.check(graph.indexAt(slot), expected);
    else if (kind === SlotKind.Number) checkScalar(graph.numberAt(slot), expected);
    else checkScalar(kind === SlotKind.Constant ? CONSTANTS[graph.indexAt(slot)] : graph.valueAt(slot), expected);
  }
}
