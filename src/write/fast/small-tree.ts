import { keepShape } from '../../base/memory/keep-shape.js';
import { isOrdinaryNumber } from '../../base/numbers.js';
import { hasHoles } from '../../base/properties.js';
import { RawValue } from '../../builtins/raw-value.js';
import { mayHaveNamedKeys } from '../describe/arrays.js';
import { FastPath, MOST_CONTAINERS_IN_SMALL_TREE } from '../model/fast-path.js';
import type { Member, WriteContext } from '../model/model.js';
import { type DescribedEntries, Entry } from '../model/model.js';
import { TypeLabels } from '../plan/type-tags.js';

/** An object may be a wrapper around two lists. */
const MOST_OBJECTS = MOST_CONTAINERS_IN_SMALL_TREE / 3;
const MOST_VALUES = 100;

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that JSON escapes
const MAY_NEED_ESCAPES = /["\\\u0000-\u001f\ud800-\udfff]/;

/**
 * The fast path for a message: a few objects, none shared and none of a declared type. Joining strings writes those
 * in less time than it takes to set the tracer and the emitter up.
 */
export class SmallTree implements DescribedEntries {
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
      if (!(context.fastPaths & FastPath.SmallTree) || !this.admit(root)) return undefined;
      for (let index = 0; index < objects.length; index++) if (!this.takeApart(objects[index])) return undefined;
      const labels = new TypeLabels(context, undefined);
      const text = this.textOf(root, labels);
      keepShape(labels);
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
    const { describeWithoutTracer, version } = this.context.planOf(object);
    if (describeWithoutTracer === undefined || version !== undefined) return false;
    if (Array.isArray(object) && (object.length > this.valuesLeft || hasHoles(object) || mayHaveNamedKeys(object)))
      return false;
    const entry = new Entry(object);
    try {
      describeWithoutTracer(entry);
    } catch (thrown) {
      this.failure = { thrown };
      return false;
    }
    // A getter further on could change the user's own array.
    if (entry.content === object) entry.content = (object as unknown[]).slice();
    this.entries.push(entry);
    const { layout, content } = entry;
    if (layout.form === 'wrapper') return this.admitMember(layout.members[0], content);
    return layout.members.every((member, index) => this.admitMember(member, (content as unknown[])[index]));
  }

  private admitMember({ holds, expected, notNull }: Member, value: unknown): boolean {
    if (holds === 'items' || holds === 'keys') return (value as unknown[]).findIndex((each) => !this.admit(each)) < 0;
    const isAsDeclared =
      expected === undefined ||
      (typeof value === 'object' ? value === null && expected.kind !== 'custom' : typeof value === expected.kind);
    return isAsDeclared && !(notNull && value === null) && this.admit(value);
  }

  private admit(value: unknown): boolean {
    if (--this.valuesLeft < 0) return false;
    if (typeof value === 'string' || typeof value === 'boolean' || value === null) return true;
    if (typeof value === 'number') return isOrdinaryNumber(value);
    if (typeof value !== 'object' || value instanceof RawValue || this.objects.includes(value)) return false;
    return !this.context.valueNames?.has(value) && this.objects.push(value) <= MOST_OBJECTS;
  }

  /** It recurses, but no deeper than there are objects. */
  private textOf(value: unknown, labels: TypeLabels): string {
    if (typeof value === 'string') return MAY_NEED_ESCAPES.test(value) ? JSON.stringify(value) : `"${value}"`;
    if (typeof value !== 'object' || value === null) return `${value}`;
    const { layout, content } = this.entries[this.objects.indexOf(value)];
    const { members, tag, form } = layout;
    if (form === 'wrapper' && tag === undefined) return this.textOfMember(members[0], content, labels);
    let text = tag === undefined ? '{' : `{${labels.labelFor(tag, false).text}`;
    for (let index = 0; index < members.length; index++) {
      const member = members[index];
      member.afterComma ??= `,${this.context.speller.key(member.key)}`;
      text += index === 0 && tag === undefined ? member.afterComma.slice(1) : member.afterComma;
      text += this.textOfMember(member, form === 'wrapper' ? content : (content as unknown[])[index], labels);
    }
    return `${text}}`;
  }

  private textOfMember({ holds }: Member, value: unknown, labels: TypeLabels): string {
    if (holds === 'field' || holds === 'entry') return this.textOf(value, labels);
    return `[${(value as unknown[]).map((element) => this.textOf(element, labels)).join()}]`;
  }
}
