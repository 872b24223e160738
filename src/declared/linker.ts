import { isObject } from '../base/properties.js';
import { asUnplacedErrorOf, UnplacedError } from '../base/unplaced-error.js';
import { quote } from '../base/wording.js';
import { isJsonObject } from '../builtins/json-object.js';
import { RawValue } from '../builtins/raw-value.js';
import { ContentCheck } from '../classes/content-check.js';
import type { TypeConstraint } from '../classes/type-constraint.js';
import { isOfType } from '../classes/type-fit.js';
import { isSameType } from '../read/convert/conversions.js';
import { misfit } from '../write/emit/scalars.js';
import { SlotKind } from '../write/model/graph.js';
import {
  type CustomWriting,
  customIn,
  Entry,
  type Layout,
  namesObjectEnum,
  type WritePlan,
} from '../write/model/model.js';
import { SKIPPED } from '../write/model/stand-ins.js';
import { DeclaredConstant } from '../write/trace/enum-constants.js';
import type { DeclaredLinker, Tracer } from '../write/trace/tracer.js';
import { respellMap } from './declared-maps.js';
import { addTag } from './tags.js';
import { codeOf, type Placed } from './type-code.js';
import { wireLayout } from './wire-layout.js';

/** What a node was defined as. */
interface Definition extends Placed {
  readonly declared: TypeConstraint;
  /** The layout around the wire value, if the node is an object that a converter has turned into one. */
  readonly wrapper?: Layout;
}

/** Whether the trace depends on a type, as it does not on one that only the emitter has to know. */
function shapesTrace(expected: TypeConstraint | undefined): expected is TypeConstraint {
  return customIn(expected) !== undefined || namesObjectEnum(expected);
}

/**
 * Carries declared types down the graph while it is traced, since these types decide what there is to trace. An object
 * takes the form of the place that defines it. Any other place refers to it, and holds it to its own type.
 */
class Linker implements DeclaredLinker {
  private readonly tracer: Tracer;
  private readonly definitions = new Map<number, Definition>();
  /** An object that is written again at each place has a node for each type, and a stand-in to find that by. */
  private readonly standIns = new Map<object, [TypeConstraint, object][]>();
  private readonly contents = new ContentCheck(false);

  constructor(tracer: Tracer) {
    this.tracer = tracer;
  }

  describe(node: number): Entry | undefined {
    const definition = this.definitions.get(node);
    if (definition === undefined) return undefined;
    const { value, expected, wrapper, plan, tags } = definition;
    const { graph } = this.tracer;
    // What is written of it is not what a place of another type has to check.
    if (wrapper !== undefined || plan !== undefined) {
      graph.unwrittenEntries ??= new Map();
      graph.unwrittenEntries.set(node, graph.objects.at(node));
    }
    if (wrapper !== undefined) {
      return Object.assign(new Entry(graph.objects.at(node)), { layout: wrapper, content: value });
    }
    const entry = this.tracer.describe(value as object, plan);
    try {
      if (entry.layout.isMap && expected !== undefined) respellMap(entry, expected, WRITING);
      for (const tag of entry.layout.isVerbatim ? [] : tags.toReversed()) addTag(entry, tag);
    } catch (thrown) {
      this.tracer.refuse(asUnplacedErrorOf(thrown, 'taking the object apart'));
    }
    return entry;
  }

  linkMembers(node: number, { layout, content, object }: Entry, start: number): boolean {
    const definition = this.definitions.get(node);
    if (definition === undefined && layout.custom === undefined) return false;
    const { tracer } = this;
    const { expected: container, elements, wrapper, tags = [] } = definition ?? {};
    layout.members.forEach((member, index) => {
      const value = layout.form === 'wrapper' ? content : (content as unknown[])[index];
      const { holds } = member;
      const expected = holds === 'field' ? member.expected : holds === 'keys' ? container?.key : container?.element;
      if (wrapper !== undefined) this.link({ value, expected, tags, isWire: true }, start);
      else if (holds === 'field' || holds === 'entry') this.linkValue(value, expected, start + index);
      else if (!Array.isArray(value) || !(elements || shapesTrace(expected))) {
        tracer.linkMember(member, value, start + index, object);
      } else {
        const first = tracer.graph.putList(start + index, value.length);
        for (let at = 0; at < value.length; at++)
          this.linkValue(value[at], elements ? elements[at] : expected, first + at);
      }
    });
    return true;
  }

  /** An id at a converter's place stands for its result, so a wire value that has one of its own needs a wrapper. */
  finish(): void {
    const { graph } = this.tracer;
    // Inner ones first, since the wire value may itself be converted and get its id here.
    for (const [node, { wrapper }] of [...this.definitions].reverse()) {
      const slot = graph.startOf(node);
      const kind = graph.kindAt(slot);
      const hasWireNode = wrapper !== undefined && (kind === SlotKind.Definition || kind === SlotKind.Reference);
      if (hasWireNode && graph.isShared(graph.indexAt(slot))) graph.share(node);
    }
  }

  private linkValue(value: unknown, expected: TypeConstraint | undefined, slot: number): void {
    this.link({ value, expected, tags: [], isWire: false }, slot);
  }

  private link(placed: Placed, slot: number): void {
    const { tracer } = this;
    try {
      if (!shapesTrace(placed.expected) && placed.tags.length === 0) tracer.link(placed.value, slot);
      else if (!this.refer(placed, slot)) this.define(placed, slot);
    } catch (thrown) {
      tracer.graph.putConstant(slot, null);
      tracer.refuseAt(slot, asUnplacedErrorOf(thrown, 'taking the object apart'));
    }
    tracer.graph.declare(slot, placed.expected);
  }

  /** Links an object that has a node already. */
  private refer(placed: Placed, slot: number): boolean {
    const { tracer } = this;
    const { value } = placed;
    const declared = placed.expected as TypeConstraint;
    if (!isObject(value) || declared.enum?.texts.has(value)) return false;
    const isInlined = this.isInlined(value, declared);
    const key = isInlined ? this.standIns.get(value)?.find(([type]) => isSameType(type, declared))?.[1] : value;
    const node = key && tracer.index.find(key);
    if (node === undefined) return false;
    const definition = this.definitions.get(node);
    if (!isSameType(definition?.declared, declared)) {
      this.contents.check(value, declared);
      if (definition?.plan !== undefined) this.checkIgnoredAlike(definition.plan, placed);
    }
    tracer.graph.putReference(slot, node);
    placed.expected = isInlined && definition?.wrapper === undefined ? definition?.expected : undefined;
    return true;
  }

  /** A shared object is written once, so a field that its definition ignores is gone from every place. */
  private checkIgnoredAlike({ info }: WritePlan, placed: Placed): void {
    const ignored = [...(info?.fields ?? [])].filter(
      ([name, { ignore }]) => ignore && Object.hasOwn(placed.value as object, name),
    );
    if (ignored.length === 0) return;
    const here: Placed = { ...placed, tags: [] };
    this.narrow(here, false);
    const [lost] = ignored.find(([name]) => !here.plan?.info?.fields.get(name)?.ignore) ?? [];
    if (lost === undefined) return;
    const problem = `the field ${quote(lost)} of a shared object is ignored where that is written, but not here`;
    throw new UnplacedError('FIELD_CONFLICT', problem, 'Ignore it in both places, or give each place a copy.');
  }

  /** Takes a value through its custom types, up to the first that turns it into another. */
  private narrow(placed: Placed, isExempt: boolean): void {
    const { value } = placed;
    const isAbsent = value === null || value === undefined;
    for (
      let code = codeOf(placed.expected);
      code !== undefined && Object.is(placed.value, value);
      code = codeOf(placed.expected)
    ) {
      if (isExempt || (isAbsent && !code.judgesAbsence)) placed.expected = undefined;
      else code.narrow(placed, this.tracer.context);
    }
  }

  private define(placed: Placed, slot: number): void {
    const { tracer } = this;
    const { context, graph } = tracer;
    const { value } = placed;
    const declared = placed.expected as TypeConstraint;
    // What is no object of the graph, or is a document's own, is written as it is.
    const isExempt = value === SKIPPED || value instanceof RawValue || isJsonObject(value);
    this.narrow(placed, isExempt);
    const isConverted = !Object.is(placed.value, value);
    if (!isConverted && (isExempt || !isObject(value) || !context.supports(value) || context.valueNames?.has(value))) {
      tracer.link(value, slot);
    } else if (!isConverted && placed.expected?.enum?.texts.has(value)) {
      tracer.link(context.planOf(value as object).enum ? value : new DeclaredConstant(value as object), slot);
    } else if (isConverted && !isObject(value) && !isObject(placed.value) && !placed.expected?.enum)
      this.link(placed, slot);
    else {
      const isInlined = isObject(value) && this.isInlined(value, declared);
      const key = isObject(value) && !isInlined ? value : {};
      if (isInlined) this.standIns.set(value, [...(this.standIns.get(value) ?? []), [declared, key]]);
      // The emitter would refuse it too, but could only name the stand-in.
      if (isInlined && !isConverted && placed.expected !== undefined && !isOfType(value, placed.expected)) {
        throw misfit(placed.expected, value);
      }
      const wrapper = isConverted ? wireLayout(context, value, placed.expected, isInlined) : undefined;
      this.definitions.set(graph.objects.length, { ...placed, declared, wrapper });
      tracer.define(key, slot);
      if (isConverted) placed.expected = undefined;
    }
  }

  private isInlined(object: object, declared: TypeConstraint): boolean {
    const { context } = this.tracer;
    // Only this library's reader knows the wrapper that gives a converted object its id.
    return context.planOf(object).isInlined || (!context.hasOwnForms && codeOf(declared)?.converts === true);
  }
}

/** What every type in this folder gives the tracer. */
export const WRITING: CustomWriting = { linkerFor: (tracer) => new Linker(tracer as Tracer) };
