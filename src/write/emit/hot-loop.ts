import { isOrdinaryNumber } from '../../base/numbers.js';
import { type Graph, SlotKind } from '../model/graph.js';
import type { Label } from '../model/label.js';
import type { Layout } from '../model/model.js';
import type { TypeLabels } from '../plan/type-tags.js';
import { Byte, LONGEST_PLAIN_STRING, NOT_PUT, putLabel, putNumber, putPlainString } from '../text/encode.js';
import type { Tokens } from '../text/tokens.js';
import { FrameKind, type Frames } from './frames.js';
import { CONSTANT_LABELS } from './scalars.js';

/** The most bytes in a key or a type that the loop writes, and room for all that one of its turns does. */
const LONGEST_LABEL = 512;
const ROOM_FOR_A_TURN = 8 * LONGEST_LABEL;
/** One turn may open a wrapper and what is in it. */
const MOST_OPENED = 2;

/** Whether no declared type applies to the values of the innermost frame, and the graph holds them. */
export function suitsHotLoop({ size, kind, source, expected }: Frames): boolean {
  if (size === 0 || expected !== undefined) return false;
  return kind === FrameKind.List || (kind === FrameKind.Members && (source as Layout).suitsHotLoop);
}

function putScalar(view: DataView, at: number, graph: Graph, slot: number, kind: SlotKind): number {
  if (kind === SlotKind.Number) {
    const value = graph.numberAt(slot);
    return isOrdinaryNumber(value) ? putNumber(view, at, value) : NOT_PUT;
  }
  if (kind === SlotKind.Constant) return putLabel(view, at, CONSTANT_LABELS[graph.indexAt(slot)]);
  if (kind !== SlotKind.String) return NOT_PUT;
  const text = graph.valueAt(slot) as string;
  return text.length <= LONGEST_PLAIN_STRING ? putPlainString(view, at, text) : NOT_PUT;
}

/** Puts a label after a comma, unless it comes first in its object. */
function putMember(view: DataView, at: number, label: Label | undefined, isFirst: boolean): number {
  if (label === undefined || label.length > LONGEST_LABEL) return NOT_PUT;
  view.setUint8(at, Byte.Comma);
  return putLabel(view, isFirst ? at : at + 1, label);
}

/**
 * From a frame that {@link suitsHotLoop}, writes on for as long as there are only common values and the output is
 * shorter than `chunkSize`. What it stops at is left to the emitter, so it never has to refuse anything.
 *
 * This is the hot loop. It keeps its state in locals, and takes a value whole or not at all.
 */
export function emitHotLoop(graph: Graph, frames: Frames, tokens: Tokens, labels: TypeLabels, chunkSize: number): void {
  const { output, speller, options } = tokens;
  output.reserve(2 * ROOM_FOR_A_TURN);
  const { view } = output;
  const end = Math.min(chunkSize, output.capacity - ROOM_FOR_A_TURN) | 0;
  const deepest = options.maxDepth - MOST_OPENED;
  const mostContainers = options.maxObjectCount - MOST_OPENED;
  let { depth, containerCount } = tokens;
  let isEmpty = tokens.isEmpty === true;
  let written = output.length | 0;

  while (written < end) {
    const { index } = frames;
    let at = written;
    if (index === frames.length) {
      if (frames.wrappers > 1) break;
      view.setUint8(at, frames.kind === FrameKind.Members ? Byte.CloseObject : Byte.CloseArray);
      view.setUint8(at + 1, Byte.CloseObject);
      written += 1 + frames.wrappers;
      depth -= 1 + frames.wrappers;
      isEmpty = false;
      frames.pop();
      if (suitsHotLoop(frames)) continue;
      break;
    }

    if (frames.kind === FrameKind.Members) {
      at = putMember(view, at, (frames.source as Layout).members[index].label, isEmpty);
      if (at === NOT_PUT) break;
    } else if (!isEmpty) view.setUint8(at++, Byte.Comma);

    let slot = frames.firstSlot + index;
    let kind = graph.kindAt(slot);
    let wrappers = 0;
    if (kind >= SlotKind.Definition && (depth > deepest || containerCount > mostContainers)) break;

    if (kind === SlotKind.Definition) {
      const node = graph.indexAt(slot);
      const layout = graph.layouts.at(node);
      const { tag } = layout;
      const hasId = graph.isShared(node);
      if (!layout.suitsHotLoop || (tag !== undefined && !labels.isChecked(tag))) break;
      const hasMetaKeys = hasId || tag !== undefined;
      if (hasMetaKeys || layout.form === 'fields') view.setUint8(at++, Byte.OpenObject);
      if (hasId) at = putNumber(view, putLabel(view, at, speller.id), graph.idOf(node));
      if (tag !== undefined) at = putMember(view, at, tag.label, !hasId);
      if (at === NOT_PUT) break;
      slot = graph.startOf(node);
      if (layout.form === 'fields') {
        frames.index++;
        frames.push(FrameKind.Members, layout, slot, layout.members.length, undefined);
        depth++;
        containerCount++;
        isEmpty = !hasMetaKeys;
        written = at;
        continue;
      }
      if (hasMetaKeys) {
        wrappers = 1;
        at = putMember(view, at, layout.members[0].label, false);
        if (at === NOT_PUT) break;
      }
      kind = graph.kindAt(slot);
    }

    if (kind === SlotKind.List) {
      const first = graph.indexAt(slot);
      view.setUint8(at++, Byte.OpenArray);
      frames.index++;
      frames.push(FrameKind.List, undefined, first, graph.lengthOf(first), undefined);
      frames.wrappers = wrappers;
      depth += wrappers + 1;
      containerCount += wrappers + 1;
      isEmpty = true;
      written = at;
      continue;
    }

    if (kind === SlotKind.Reference) {
      view.setUint8(at, Byte.OpenObject);
      at = putNumber(view, putLabel(view, at + 1, speller.ref), graph.idOf(graph.indexAt(slot)));
      view.setUint8(at++, Byte.CloseObject);
      containerCount++;
    } else {
      at = putScalar(view, at, graph, slot, kind);
      if (at === NOT_PUT) break;
    }
    view.setUint8(at, Byte.CloseObject);
    frames.index++;
    containerCount += wrappers;
    isEmpty = false;
    written = at + wrappers;
  }

  output.length = written;
  tokens.depth = depth;
  tokens.containerCount = containerCount;
  tokens.isEmpty = isEmpty;
}
