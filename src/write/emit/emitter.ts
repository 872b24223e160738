import type { JsonIoError } from '../../base/error.js';
import { keepShape } from '../../base/memory/keep-shape.js';
import { isOrdinaryNumber } from '../../base/numbers.js';
import { formatPath } from '../../base/path.js';
import { asUnplacedErrorOf, type UnplacedError } from '../../base/unplaced-error.js';
import { NumberText } from '../../builtins/raw-value.js';
import type { Base64 } from '../../builtins/types/base64.js';
import { isConstraint, keepingWrappers, type TypeConstraint } from '../../classes/type-constraint.js';
import { checkNullable, isOfType } from '../../classes/type-fit.js';
import type { WriteOptions } from '../../contracts/specs-and-options.js';
import { missingField } from '../describe/field-checks.js';
import { dialectOf, type ScalarWriter, type WriteDialect } from '../dialect.js';
import { FastPath } from '../model/fast-path.js';
import { CONSTANTS, type Graph, SlotKind } from '../model/graph.js';
import type { Layout, Member, WriteContext } from '../model/model.js';
import { NamedValue, SKIPPED } from '../model/stand-ins.js';
import type { TypeLabels } from '../plan/type-tags.js';
import { checkedAddedName } from '../plan/type-tags.js';
import type { ByteBuffer } from '../text/byte-buffer.js';
import { Byte } from '../text/encode.js';
import { Tokens } from '../text/tokens.js';
import { DeclaredConstant } from '../trace/enum-constants.js';
import { constantOutsideDeclaration, impliedRootType, isExactFit } from './declared-fit.js';
import { withDeclaredKeys } from './declared-keys.js';
import { FrameKind, Frames } from './frames.js';
import { emitHotLoop, suitsHotLoop } from './hot-loop.js';
import { InlinedObjects } from './inlined-objects.js';
import { misfit } from './scalars.js';
import { SharedContentCheck } from './shared-content.js';
import { graphChanged, openBase64, openText, writeSlice } from './slices.js';

/** Turns a traced graph into text. It works from a stack of its own, and can pause after any value. */
export class Emitter {
  readonly output: ByteBuffer;
  private readonly context: WriteContext;
  private readonly options: WriteOptions;
  private readonly dialect: WriteDialect;
  private readonly tokens: Tokens;
  private readonly labels: TypeLabels;
  private readonly graph: Graph;
  protected readonly frames = Frames.take();
  /** Made when first needed, which most documents never do. */
  private scalarsIfAny: ScalarWriter | undefined = undefined;
  private inlinedIfAny: InlinedObjects | undefined = undefined;
  private contents: SharedContentCheck | undefined = undefined;
  private chunkSize = 0;
  private hasStarted = false;

  constructor(context: WriteContext, graph: Graph, labels: TypeLabels) {
    this.context = context;
    this.options = context.options;
    this.dialect = dialectOf(context.options);
    this.tokens = new Tokens(context);
    this.output = this.tokens.output;
    this.labels = labels;
    this.graph = graph;
  }

  /** Writes until the output holds a chunk or the document is complete. Returns true if it is complete. */
  run(chunkSize: number): boolean {
    const { frames, graph } = this;
    this.chunkSize = chunkSize;
    try {
      if (!this.hasStarted) {
        this.hasStarted = true;
        this.writeSlot(0, this.options.omitRootTypeInfo ? impliedRootType(graph) : undefined);
      }
      const allowsHotLoop =
        (this.context.fastPaths & FastPath.HotLoop) !== 0 && !graph.hasInlined && graph.keptIds === undefined;
      for (;;) {
        if (allowsHotLoop && suitsHotLoop(frames)) {
          emitHotLoop(graph, frames, this.tokens, this.labels, chunkSize);
        }
        if (frames.size === 0 || this.output.length >= chunkSize) return frames.size === 0;
        if (frames.index === frames.length) this.finish();
        else if (frames.kind === FrameKind.Members) this.writeMembers();
        else if (frames.kind === FrameKind.List) this.writeElements();
        else if (frames.kind <= FrameKind.TypedArray) this.writeElementsInPlace();
        else writeSlice(frames, this.tokens);
      }
    } catch (thrown) {
      throw this.abort(asUnplacedErrorOf(thrown, 'taking the object apart'));
    }
  }

  /** Ends the write, and returns the error for a refusal at the place where it was. */
  abort(refusal: UnplacedError): JsonIoError {
    return refusal.withPlace({ path: formatPath(this.frames.unwind().concat(refusal.steps)) });
  }

  /** Passes the memory of a complete write on to the next. */
  release(): void {
    this.output.release();
    this.graph.release();
    this.frames.release();
    for (const part of [this.scalarsIfAny, this.inlinedIfAny, this.contents, this.tokens, this]) {
      keepShape(part);
    }
  }

  private get scalars(): ScalarWriter {
    this.scalarsIfAny ??= this.dialect.scalarWriter(this.context, this.tokens);
    return this.scalarsIfAny;
  }

  private get inlined(): InlinedObjects {
    this.inlinedIfAny ??= new InlinedObjects(this.graph);
    return this.inlinedIfAny;
  }

  private finish(): void {
    const { frames, tokens } = this;
    if (frames.kind >= FrameKind.Text) this.output.byte(Byte.Quote);
    else tokens.close(frames.kind === FrameKind.Members ? Byte.CloseObject : Byte.CloseArray);
    for (let left = frames.wrappers; left > 0; left--) tokens.close(Byte.CloseObject);
    frames.pop();
    if (this.graph.hasInlined) this.inlinedIfAny?.leave(frames.size);
  }

  /** Whether a loop over a frame's values can go on: no value has begun a frame, and the chunk has room. */
  private staysAt(size: number): boolean {
    const { frames } = this;
    return frames.size === size && frames.index < frames.length && this.output.length < this.chunkSize;
  }

  private writeMembers(): void {
    const { frames } = this;
    const { size, firstSlot, expected } = frames;
    const layout = frames.source as Layout;
    do {
      const member = layout.members[frames.index];
      const slot = firstSlot + frames.index++;
      if (this.leavesOut(slot, member, layout)) continue;
      if (member.notNull !== undefined) checkNullable(member.notNull, this.absenceAt(slot));
      this.tokens.member(member);
      this.writeMemberValue(member, slot, expected);
    } while (this.staysAt(size));
  }

  private writeMemberValue(member: Member, slot: number, container: TypeConstraint | undefined): void {
    const { holds } = member;
    if (holds === 'field') this.writeSlot(slot, member.expected);
    else if (holds === 'entry') this.writeSlot(slot, container?.element);
    else this.openList(slot, holds === 'keys' ? container?.key : container?.element);
  }

  private leavesOut(slot: number, member: Member, { isMap, plan }: Layout): boolean {
    const { graph } = this;
    const kind = graph.kindAt(slot);
    if (kind !== SlotKind.Constant && kind !== SlotKind.Value) return false;
    const value = kind === SlotKind.Value ? graph.valueAt(slot) : CONSTANTS[graph.indexAt(slot)];
    const { skipNullFields, skipUndefinedFields, showTypeInfo } = this.options;
    if (value === SKIPPED && member.isRequired && showTypeInfo !== 'never')
      throw missingField(plan, member.step as string);
    if (value !== null && value !== undefined) return value === SKIPPED;
    if (value === undefined && showTypeInfo === 'never') return true;
    const isSkipped = value === null ? skipNullFields : skipUndefinedFields;
    // A Map's entries and a wrapper's payload are no fields.
    return isSkipped && !member.isRequired && member.step !== undefined && !(member.holds === 'entry' && isMap);
  }

  /**
   * The value of a slot if it is a constant or `undefined`, which a reader of another dialect gets as `null`.
   * @optional
   */
  private absenceAt(slot: number): unknown {
    const { graph } = this;
    const kind = graph.kindAt(slot);
    if (kind === SlotKind.Constant) return CONSTANTS[graph.indexAt(slot)];
    return kind !== SlotKind.Value || (graph.valueAt(slot) ?? (this.context.hasOwnForms ? undefined : null));
  }

  private openList(slot: number, element: TypeConstraint | undefined): void {
    const { graph, frames } = this;
    this.tokens.open(Byte.OpenArray);
    if (graph.kindAt(slot) === SlotKind.List) {
      const first = graph.indexAt(slot);
      frames.push(FrameKind.List, undefined, first, graph.lengthOf(first), element);
    } else {
      const list = graph.valueAt(slot) as ArrayLike<unknown>;
      frames.push(
        Array.isArray(list) ? FrameKind.UserArray : FrameKind.TypedArray,
        list,
        0,
        this.lengthAtTrace(list),
        element,
      );
    }
  }

  private lengthAtTrace(list: ArrayLike<unknown>): number {
    if ((this.graph.lengthsInPlace?.get(list) ?? list.length) !== list.length) throw graphChanged();
    return list.length;
  }

  private writeElements(): void {
    const { frames } = this;
    const { size, firstSlot, expected } = frames;
    do {
      this.tokens.next();
      this.writeSlot(firstSlot + frames.index++, expected);
    } while (this.staysAt(size));
  }

  /** The tracer has made no copy of a long list, so it may have changed since. */
  private writeElementsInPlace(): void {
    const { frames } = this;
    const { size, expected } = frames;
    const isTyped = frames.kind === FrameKind.TypedArray;
    const values = frames.source as unknown[];
    if (values.length !== frames.length) throw graphChanged();
    do {
      this.tokens.next();
      const value = isTyped ? values[frames.index++] : values.at(frames.index++);
      const type = typeof value;
      if (type === 'object' ? value !== null : type === 'function' || type === 'symbol') throw graphChanged();
      if (!isTyped || (typeof value === 'number' && isOrdinaryNumber(value))) this.writeValue(value, expected);
      else this.scalars.typedElement(value as number | bigint);
    } while (this.staysAt(size));
  }

  private writeSlot(slot: number, declared: TypeConstraint | undefined): void {
    const { graph } = this;
    let expected = declared;
    if (declared?.kind === 'custom') {
      expected = graph.declared.at(slot);
      if (declared.keepsWrappers) expected = keepingWrappers(expected);
    }
    const kind = graph.kindAt(slot);
    if (kind === SlotKind.String) this.writeString(graph.valueAt(slot) as string, expected);
    else if (kind === SlotKind.Number) this.writeNumber(graph.numberAt(slot), expected);
    else if (kind === SlotKind.Constant) this.writeValue(CONSTANTS[graph.indexAt(slot)], expected);
    else if (kind === SlotKind.Value) this.writeValue(graph.valueAt(slot), expected);
    else if (kind === SlotKind.Definition) this.writeNode(graph.indexAt(slot), expected);
    else if (graph.hasInlined && graph.layouts.at(graph.indexAt(slot)).plan.isInlined) {
      this.writeNode(graph.indexAt(slot), expected);
    } else this.writeRef(graph.indexAt(slot), expected, graph.refKeys?.get(slot));
  }

  private writeString(value: string, expected: TypeConstraint | undefined): void {
    if (expected !== undefined && !this.isPlain(expected, 'string')) this.writeAsDeclared(value, expected);
    else openText(this.frames, this.tokens, value);
  }

  private writeNumber(value: number, expected: TypeConstraint | undefined): void {
    if (expected !== undefined && !this.isPlain(expected, 'number')) this.writeAsDeclared(value, expected);
    else if (isOrdinaryNumber(value)) this.tokens.number(value);
    else this.scalars.unusualNumber(value, expected);
  }

  private writeValue(value: unknown, expected: TypeConstraint | undefined): void {
    if (typeof value === 'object') {
      if (value === null) this.output.ascii('null');
      else this.writeRawValue(value, expected);
    } else if (typeof value === 'number') this.writeNumber(value, expected);
    else if (typeof value === 'string') this.writeString(value, expected);
    else if (expected !== undefined && !this.isPlain(expected, typeof value)) this.writeAsDeclared(value, expected);
    else if (typeof value === 'boolean') this.output.ascii(value ? 'true' : 'false');
    else if (typeof value === 'bigint') this.scalars.bigint(value, expected, this.isAtElement());
    else if (value === undefined) this.scalars.undefined();
    else if (value === SKIPPED) this.output.ascii('null');
    else this.scalars.symbol(value as symbol, expected);
  }

  /** Whether a declared type is just that of a scalar, and so has no say in its spelling. */
  private isPlain({ kind, foreign }: TypeConstraint, type: string): boolean {
    return kind === type && (foreign === undefined || this.scalars.foreign === undefined);
  }

  /** Whether the value being written belongs to a collection or a record, and not to a field. */
  private isAtElement(): boolean {
    const { size, kind, source, index } = this.frames;
    return size > 0 && (kind !== FrameKind.Members || (source as Layout).members[index - 1].holds !== 'field');
  }

  /** A scalar of a foreign class, or one whose own type is not the declared one: a constant, a missing value or a misfit. */
  private writeAsDeclared(value: unknown, expected: TypeConstraint): void {
    if (expected.kind === typeof value) {
      this.scalars.foreign?.(value, expected);
      return;
    }
    const isExempt = value === undefined || value === SKIPPED || expected.kind === 'any';
    if (!isExempt && expected.enum === undefined) throw misfit(expected, value);
    const { kind, source } = this.frames;
    const isElement = kind !== FrameKind.Members || (source as Layout).isMap;
    if (isExempt || !this.scalars.constant(value, expected, isElement)) this.writeValue(value, undefined);
  }

  private writeRawValue(raw: object, expected: TypeConstraint | undefined): void {
    if (raw instanceof NumberText) this.tokens.numeral(raw.text);
    else if (raw instanceof DeclaredConstant) {
      if (expected === undefined) throw constantOutsideDeclaration();
      this.writeAsDeclared(raw.value, expected);
    } else if (raw instanceof NamedValue) {
      if (isConstraint(expected) && !isOfType(raw.value, expected)) throw misfit(expected, raw.value);
      this.scalars.wrap(checkedAddedName(this.context, raw.type), raw.name);
    } else {
      this.lengthAtTrace((raw as Base64).bytes);
      openBase64(this.frames, this.tokens, raw as Base64);
    }
  }

  private checkContent(node: number, expected: TypeConstraint): void {
    this.contents ??= new SharedContentCheck(this.graph);
    this.contents.check(node, expected);
  }

  private writeRef(node: number, expected: TypeConstraint | undefined, key: string | undefined): void {
    const { tokens, graph } = this;
    if (expected !== undefined) this.checkContent(node, expected);
    tokens.open(Byte.OpenObject);
    if (key === undefined || this.options.shortMetaKeys || key[0] !== this.options.metaPrefix) {
      tokens.label(this.context.speller.ref);
    } else tokens.key(key);
    tokens.number(graph.idOf(node));
    tokens.close(Byte.CloseObject);
  }

  private writeNode(node: number, declared: TypeConstraint | undefined): void {
    const layout = this.graph.layouts.at(node);
    if (!this.graph.isShared(node)) this.writeDefinition(node, layout, declared, false);
    else if (layout.plan.isInlined) {
      const { size } = this.frames;
      this.inlined.enter(node, size);
      this.writeDefinition(node, layout, declared, false);
      if (this.frames.size === size) this.inlined.leave(size);
    } else if (!this.graph.hasInlined || this.inlined.define(node)) {
      this.writeDefinition(node, layout, declared, !layout.hasOwnId);
    } else this.writeRef(node, declared, undefined);
  }

  private writeDefinition(node: number, traced: Layout, declared: TypeConstraint | undefined, hasId: boolean): void {
    const { tokens, options, graph, frames } = this;
    const { size } = frames;
    const { version } = traced.plan;
    const isExact = declared !== undefined && isExactFit(graph, node, declared);
    if (declared !== undefined && graph.unwrittenEntries?.has(node)) this.checkContent(node, declared);
    const layout = (declared && this.dialect.layoutAt?.(graph, node, declared, this.isAtElement())) ?? traced;
    const expected = hasId ? keepingWrappers(declared) : declared;
    // The root's type is left out on request even beside an id, since no field that could be dropped defines it.
    const isTypeImplied = isExact && (size === 0 || !expected?.keepsWrappers) && options.showTypeInfo === 'minimal';
    const keepsWrapper = layout.keepsType || (layout.form === 'wrapper' && version !== undefined);
    const tag = options.showTypeInfo === 'never' || (isTypeImplied && !keepsWrapper) ? undefined : layout.tag;
    const isBare = layout.form === 'wrapper' && !hasId && tag === undefined && version === undefined;

    if (!isBare) tokens.open(Byte.OpenObject);
    if (hasId) {
      tokens.label(this.context.speller.id);
      tokens.number(graph.idOf(node));
    }
    if (tag !== undefined) tokens.label(this.labels.labelFor(tag, isExact));
    if (version !== undefined) {
      tokens.label(this.context.speller.version);
      tokens.number(version);
    }
    if (layout.form === 'fields') {
      if (expected?.key !== undefined && layout.isMap) {
        this.openMembers(...withDeclaredKeys(graph, node, expected.key), expected);
      } else this.openMembers(layout, graph.startOf(node), layout.isVerbatim ? undefined : expected);
      return;
    }
    if (!isBare) tokens.member(layout.members[0]);
    this.writeMemberValue(layout.members[0], graph.startOf(node), expected);
    if (isBare) return;
    if (frames.size === size) tokens.close(Byte.CloseObject);
    else frames.wrappers++;
  }

  private openMembers(layout: Layout, firstSlot: number, expected: TypeConstraint | undefined): void {
    this.frames.push(FrameKind.Members, layout, firstSlot, layout.members.length, expected);
  }
}
