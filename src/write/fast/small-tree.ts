import { isOrdinaryNumber } from '../../base/numbers.js';
import { RawValue } from '../../builtins/raw-value.js';
import type { WriteOptions } from '../../contracts/specs-and-options.js';
import { leavesCommonValuesAlone } from '../emit/hot-loop.js';
import { Entry, type HeadStart } from '../model/entry.js';
import type { Member } from '../model/layout.js';
import type { WriteContext } from '../plan/context.js';
import { TypeLabels } from '../plan/type-tags.js';

const MOST_OBJECTS = 12;
const MOST_VALUES = 100;
/** An object may be a wrapper around two lists. */
const MOST_CONTAINERS = 3 * MOST_OBJECTS;

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that JSON escapes
const MAY_NEED_ESCAPES = /["\\\u0000-\u001f\ud800-\udfff]/;

/** Whether the options leave a small tree as {@link SmallTree} spells it, and no limit could refuse one. */
export function leavesSmallTreesAlone(options: WriteOptions): boolean {
  return (
    leavesCommonValuesAlone(options) &&
    options.dialect !== 'java' &&
    !options.omitRootTypeInfo &&
    Math.min(options.maxDepth, options.maxObjectCount) >= MOST_CONTAINERS
  );
}

/**
 * The fast path for a message: a few objects, none shared and none of a declared type. Joining strings writes those
 * in less time than it takes to set the tracer and the emitter up.
 */
export class SmallTree implements HeadStart {
  private readonly context: WriteContext;
  /** In the order in which the tracer would meet them. */
  private readonly objects: object[] = [];
  /** For those that have been taken apart, and what the next threw. */
  private readonly entries: Entry[] = [];
  private failure: { thrown: unknown } | undefined = undefined;
  private valuesLeft = MOST_VALUES;

  constructor(context: WriteContext) {
    this.context = context;
  }

  /** The text of a small tree; undefined for any other value. */
  stringify(root: unknown): string | undefined {
    const { context, objects } = this;
    try {
      if (!context.allowsSmallTrees || !this.admit(root)) return undefined;
      for (let index = 0; index < objects.length; index++) if (!this.takeApart(objects[index])) return undefined;
      const text = this.textOf(root, new TypeLabels(context, undefined));
      return 3 * text.length <= context.options.maxOutputSize ? text : undefined;
    } catch {
      // The general path says what is wrong, and where.
      return undefined;
    }
  }

  entryAt(node: number): Entry | undefined {
    if (node < this.entries.length) return this.entries[node];
    if (this.failure !== undefined) throw this.failure.thrown;
    return undefined;
  }

  private takeApart(object: object): boolean {
    const { describeAlone, version } = this.context.planOf(object);
    if (describeAlone === undefined || version !== undefined) return false;
    if (Array.isArray(object) && object.length > this.valuesLeft) return false;
    const entry = new Entry(object);
    try {
      describeAlone(entry);
    } catch (thrown) {
      this.failure = { thrown };
      return false;
    }
    // A getter further on could change the user's own array.
    if (entry.content === object) entry.content = (object as unknown[]).slice();
    this.entries.push(entry);
    const { layout, content } = entry;
    if (layout.form === 'sole') return this.admitMember(layout.members[0], content);
    return layout.members.every((member, index) => this.admitMember(member, (content as unknown[])[index]));
  }

  private admitMember({ holds, expected }: Member, value: unknown): boolean {
    if (holds === 'items' || holds === 'keys') return (value as unknown[]).findIndex((each) => !this.admit(each)) < 0;
    const isAsDeclared =
      expected === undefined || (typeof value === 'object' ? value === null : typeof value === expected.kind);
    return isAsDeclared && this.admit(value);
  }

  private admit(value: unknown): boolean {
    if (--this.valuesLeft < 0) return false;
    if (typeof value === 'string' || typeof value === 'boolean' || value === null) return true;
    if (typeof value === 'number') return isOrdinaryNumber(value);
    if (typeof value !== 'object' || value instanceof RawValue || this.objects.includes(value)) return false;
    return this.objects.push(value) <= MOST_OBJECTS;
  }

  /** It recurses, but no deeper than there are objects. */
  private textOf(value: unknown, labels: TypeLabels): string {
    if (typeof value === 'string') return MAY_NEED_ESCAPES.test(value) ? JSON.stringify(value) : `"${value}"`;
    if (typeof value !== 'object' || value === null) return `${value}`;
    const { layout, content } = this.entries[this.objects.indexOf(value)];
    const { members, tag, form } = layout;
    if (form === 'sole' && tag === undefined) return this.textOfMember(members[0], content, labels);
    let text = tag === undefined ? '{' : `{${labels.labelFor(tag, false).text}`;
    for (let index = 0; index < members.length; index++) {
      const member = members[index];
      member.afterComma ??= `,${this.context.spelling.key(member.key)}`;
      text += index === 0 && tag === undefined ? member.afterComma.slice(1) : member.afterComma;
      text += this.textOfMember(member, form === 'sole' ? content : (content as unknown[])[index], labels);
    }
    return `${text}}`;
  }

  private textOfMember({ holds }: Member, value: unknown, labels: TypeLabels): string {
    if (holds === 'field' || holds === 'entry') return this.textOf(value, labels);
    return `[${(value as unknown[]).map((element) => this.textOf(element, labels)).join()}]`;
  }
}
