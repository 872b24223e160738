import { isOrdinaryNumber } from '../../base/numbers.js';
import { isBare } from '../../base/optional-code.js';
import { RawValue } from '../../builtins/raw-value.js';
import type { Class } from '../../contracts/class.js';
import { FastPath, MOST_CONTAINERS_IN_SMALL_TREE } from '../model/fast-path.js';
import type { Member, WriteContext } from '../model/model.js';
import { type DescribedEntries, Entry } from '../model/model.js';
import { TypeLabels } from '../plan/type-tags.js';
import { LONGEST_NUMBER } from '../text/encode.js';
import { MAY_NEED_ESCAPES } from '../text/speller.js';

const MOST_VALUES = 100;
/** An object may be a wrapper around two lists, and any value a reference. */
const MOST_OBJECTS = (MOST_CONTAINERS_IN_SMALL_TREE - MOST_VALUES) / 3;
/** In place of a holder, once the object is written. */
const DEFINED = -2;

function holdsList({ holds }: Member): boolean {
  return holds === 'items' || holds === 'keys';
}

/** @optional */
function hasUsualWrapper(value: unknown, { hasOwnForms, options }: WriteContext): boolean {
  if (typeof value === 'bigint') return hasOwnForms && `${value}`.length <= LONGEST_NUMBER;
  return hasOwnForms && value === undefined && !options.skipUndefinedFields;
}

/** @optional */
function textOfWrapper(value: bigint | undefined, context: WriteContext): string {
  const type = context.tagNamed(context.aliasFor(value === undefined ? 'undefined' : 'BigInt')).label.text;
  return value === undefined ? `{${type}}` : `{${type},${context.speller.key('value')}"${value}"}`;
}

/**
 * The fast path for a message: a few objects, none of a declared type. Joining strings writes those
 * in less time than it takes to set the tracer and the emitter up.
 */
export class SmallTree implements DescribedEntries {
  private readonly context: WriteContext;
  private readonly longestString: number;
  /** In the order in which the tracer would meet them. */
  private readonly objects: object[] = [];
  /** By node, the node that defines it, which is -1 for the root. */
  private readonly holders: number[] = [];
  /** A bit for each node that is reached more than once. */
  private shared = 0;
  /** Those nodes, in the order of their ids. */
  private ids: number[] | undefined = undefined;
  /** For the objects that have been taken apart, and what the next threw. */
  private readonly entries: Entry[] = [];
  private failure: { thrown: unknown } | undefined = undefined;
  private valuesLeft = MOST_VALUES;

  constructor(context: WriteContext, longestString = Infinity) {
    this.longestString = longestString;
    this.context = context;
  }

  /** The text of a small tree; undefined for any other value. `copiedClasses` is as for {@link TypeLabels}. */
  stringify(root: unknown, copiedClasses?: Map<string, Class>): string | undefined {
    const { context, objects } = this;
    try {
      if (!(context.fastPaths & FastPath.SmallTree) || !this.admit(root)) return undefined;
      for (let index = 0; index < objects.length; index++) if (!this.takeApart(objects[index])) return undefined;
      const text = this.textOf(root, -1, new TypeLabels(context, copiedClasses));
      return 3 * text.length <= context.options.maxOutputSize ? text : undefined;
    } catch {
      // The general path says what is wrong, and where.
      return undefined;
    }
  }

  /** Whether the text has an `@id`. */
  get hasIds(): boolean {
    return this.ids !== undefined;
  }

  entryAt(node: number): Entry | undefined {
    if (node < this.entries.length) return this.entries[node];
    if (this.failure !== undefined) throw this.failure.thrown;
    return undefined;
  }

  private takeApart(object: object): boolean {
    const { describeWithoutTracer, version } = this.context.planOf(object);
    if (describeWithoutTracer === undefined || version !== undefined) return false;
    if (Array.isArray(object) && object.length > this.valuesLeft) return false;
    const entry = new Entry(object);
    try {
      describeWithoutTracer(entry);
    } catch (thrown) {
      this.failure = { thrown };
      return false;
    }
    if (entry.layout === undefined) return false;
    // A getter further on could change the user's own array.
    if (entry.content === object) entry.content = (object as unknown[]).slice();
    this.entries.push(entry);
    const { layout, content } = entry;
    const { members, form } = layout;
    for (let index = 0; index < members.length; index++) {
      if (!this.admitMember(members[index], form === 'wrapper' ? content : (content as unknown[])[index])) return false;
    }
    return true;
  }

  private admitMember(member: Member, value: unknown): boolean {
    const { expected, notNull } = member;
    if (holdsList(member)) {
      for (const element of value as unknown[]) if (!this.admit(element)) return false;
      return true;
    }
    const isAsDeclared =
      expected === undefined ||
      (typeof value === 'object'
        ? value === null && expected.kind !== 'custom'
        : typeof value === expected.kind && typeof value !== 'bigint');
    return isAsDeclared && !(notNull && (value ?? null) === null) && this.admit(value);
  }

  private admit(value: unknown): boolean {
    if (--this.valuesLeft < 0) return false;
    if (typeof value === 'string') return value.length <= this.longestString;
    if (typeof value === 'boolean' || value === null) return true;
    if (typeof value === 'number') return isOrdinaryNumber(value);
    if (typeof value !== 'object') return !isBare() && hasUsualWrapper(value, this.context);
    if (value instanceof RawValue) return false;
    const node = this.objects.indexOf(value);
    if (node >= 0) {
      this.shared |= 1 << node;
      return !(this.entries[node]?.layout.plan ?? this.context.planOf(value)).isInlined;
    }
    this.holders.push(this.entries.length - 1);
    return !this.context.valueNames?.has(value) && this.objects.push(value) <= MOST_OBJECTS;
  }

  /** The text of a value in the object of a node. It recurses, but no deeper than there are objects. */
  private textOf(value: unknown, holder: number, labels: TypeLabels): string {
    if (typeof value === 'string') return MAY_NEED_ESCAPES.test(value) ? JSON.stringify(value) : `"${value}"`;
    if (value === undefined || typeof value === 'bigint') return textOfWrapper(value, this.context);
    if (typeof value !== 'object' || value === null) return `${value}`;
    return this.textOfNode(this.objects.indexOf(value), holder, labels);
  }

  private textOfNode(node: number, holder: number, labels: TypeLabels): string {
    const { speller } = this.context;
    const { layout, content } = this.entries[node];
    const { members, tag, form } = layout;
    let text: string | undefined;
    if (this.shared & (1 << node)) {
      this.ids ??= [];
      const id = this.ids.indexOf(node) + 1 || this.ids.push(node);
      if (this.holders[node] !== holder) return `{${speller.ref.text}${id}}`;
      this.holders[node] = DEFINED;
      text = `{${speller.id.text}${id}`;
    }
    if (tag !== undefined) text = (text === undefined ? '{' : `${text},`) + labels.labelFor(tag, false).text;
    for (let index = 0; index < members.length; index++) {
      const member = members[index];
      const part = form === 'wrapper' ? content : (content as unknown[])[index];
      const partText = holdsList(member)
        ? this.textOfList(part as unknown[], node, labels)
        : this.textOf(part, node, labels);
      if (text === undefined && form === 'wrapper') return partText;
      member.afterBrace ??= `{${speller.key(member.key)}`;
      member.afterComma ??= `,${speller.key(member.key)}`;
      text = (text === undefined ? member.afterBrace : text + member.afterComma) + partText;
    }
    return `${text ?? '{'}}`;
  }

  private textOfList(list: unknown[], holder: number, labels: TypeLabels): string {
    let text = '[';
    for (let index = 0; index < list.length; index++) {
      if (index > 0) text += ',';
      text += this.textOf(list[index], holder, labels);
    }
    return `${text}]`;
  }
}
