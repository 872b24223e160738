import { isObject } from '../../base/properties.js';
import { RawValue } from '../../builtins/raw-value.js';
import type { TypeConstraint } from '../../classes/type-constraint.js';
import type { Entry, WriteContext } from '../model/model.js';

/** An object that the field's declaration, and nothing else, shows to be a constant of an enum. */
export class DeclaredConstant extends RawValue {
  readonly value: object;

  constructor(value: object) {
    super();
    this.value = value;
  }
}

/** Keeps the tracer out of objects that are constants of an enum which is declared but not registered. @optional */
export class ConstantMarker {
  private readonly context: WriteContext;
  /** The declared types of the containers on the way to such constants. */
  private readonly containers = new Map<object, TypeConstraint>();

  constructor(context: WriteContext) {
    this.context = context;
  }

  /** Replaces the constants in the content of an entry that is described but not yet linked. */
  mark(entry: Entry): void {
    const { layout, content } = entry;
    const container = this.containers.get(entry.object);
    if (container === undefined && !layout.declaresConstants) return;
    const marked = layout.members.map(({ holds, expected }, index) => {
      const value = layout.form === 'wrapper' ? content : (content as unknown[])[index];
      if (holds === 'field' || holds === 'entry') {
        return this.markValue(value, holds === 'field' ? expected : container?.element);
      }
      const each = holds === 'keys' ? container?.key : container?.element;
      return Array.isArray(value) ? value.map((item) => this.markValue(item, each)) : value;
    });
    entry.content = layout.form === 'wrapper' ? marked[0] : marked;
  }

  private markValue(value: unknown, expected: TypeConstraint | undefined): unknown {
    if (expected === undefined || !isObject(value)) return value;
    if (expected.enum?.texts.has(value)) return this.context.planOf(value).enum ? value : new DeclaredConstant(value);
    if (expected.key !== undefined || expected.element !== undefined) this.containers.set(value, expected);
    return value;
  }
}
