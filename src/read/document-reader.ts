import { JsonIoError } from '../base/error.js';
import { describeValue } from '../base/wording.js';
import type { TypeConstraint } from '../classes/type-constraint.js';
import { invalid } from '../contracts/checks.js';
import type { Class } from '../contracts/class.js';
import { isType, type Type } from '../contracts/declared-types.js';
import type { ReadOptions } from '../contracts/specs-and-options.js';
import { InputParser } from '../parse/input.js';
import type { ReadContext } from './model/plans.js';
import { readContextFor } from './plan/context.js';
import { Session } from './run/session.js';
import { keepSpecimens } from './run/specimens.js';

/** @optional */
function typeForJsonObjects(): JsonIoError {
  const remedy = 'Leave one out, or pass the JsonObject to toObjects() afterwards.';
  return invalid(`a rootType contradicts returnAsNativeJsonObjects(). ${remedy}`);
}

/** What a call's `rootType` expects, once it is checked. */
export function constraintOfRoot(context: ReadContext, rootType: Type | undefined): TypeConstraint | undefined {
  if (rootType === undefined) return undefined;
  if (!isType(rootType)) {
    const found = describeValue(rootType);
    throw new JsonIoError(
      'INVALID_ARGUMENT',
      `expected a class or a type such as arrayOf(Class) as rootType but found ${found}`,
    );
  }
  if (context.options.returnAsNativeJsonObjects) throw typeForJsonObjects();
  return context.expectedOf(rootType);
}

/** One document on its way in, a chunk at a time. Strings, streams and files all drive this. */
export class DocumentReader {
  private readonly context: ReadContext;
  private readonly expected: TypeConstraint | undefined;
  private readonly parser: InputParser;

  constructor(options: ReadOptions, rootType?: Type, firstLine = 1) {
    this.context = readContextFor(options);
    this.expected = constraintOfRoot(this.context, rootType);
    this.parser = new InputParser(this.context.parseOptions, this.context.shapes, firstLine);
  }

  /** Whether an object or an array is open. */
  get isNested(): boolean {
    return this.parser.isNested;
  }

  write(chunk: string | Uint8Array): void {
    this.parser.write(chunk);
  }

  /** The document's value. `copiedClasses` are those that the writer of a copy met, by the names that it wrote. */
  end(copiedClasses?: ReadonlyMap<string, Class>): unknown {
    const tape = this.parser.end();
    keepSpecimens(this.context, tape);
    try {
      return new Session(this.context, tape, this.expected, copiedClasses).run();
    } finally {
      tape.release();
    }
  }
}
