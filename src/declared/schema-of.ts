import type { PathStep } from '../base/path.js';
import { isObject } from '../base/properties.js';
import { callUser, UnplacedError } from '../base/unplaced-error.js';
import { escapeInvisible } from '../base/wording.js';
import { refuseSurplus, wrongValue } from '../contracts/checks.js';
import type { CustomType } from '../contracts/declared-types.js';
import { derive } from '../read/construct/derivation.js';
import { WRITING } from './linker.js';
import { following } from './referents.js';
import { isSameData } from './same-data.js';
import { defineType, type TypeCode } from './type-code.js';

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: unknown })[] | undefined;
}

/** What this library uses of a Standard Schema, as zod, valibot, ArkType and others make them. */
interface StandardSchema<Input = unknown, Output = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

/** What a schema validates. See {@link schemaOf}. */
export interface SchemaType<Output = unknown, Input = unknown> extends CustomType<Output> {
  readonly madeBy: 'schemaOf';
  /** For inference only; never present. */
  readonly input?: Input;
}

function refusalOf(issues: readonly Issue[]): UnplacedError {
  const [{ message = 'no reason given', path = [] } = {}] = issues;
  const steps = path.map((step): PathStep => {
    const key = isObject(step) ? step.key : step;
    return typeof key === 'number' ? key : String(key);
  });
  const more = issues.length > 1 ? `, and ${issues.length - 1} more in the error's cause` : '';
  const problem = `the schema refuses the value (${escapeInvisible(message)}${more})`;
  return new UnplacedError('TYPE_MISMATCH', problem, undefined, issues).prefixed(steps);
}

function schemaCode(type: { readonly schema: StandardSchema }): TypeCode {
  const outputOf = (input: unknown): unknown => {
    const result = callUser('the schema', () => type.schema['~standard'].validate(input));
    if (result instanceof Promise) {
      result.catch(() => {});
      throw new UnplacedError(
        'CALLBACK_FAILED',
        'the schema is asynchronous',
        'Run its asynchronous checks after reading.',
      );
    }
    const { issues, value } = result as { issues?: readonly Issue[]; value?: unknown };
    if (issues) throw refusalOf(issues);
    // A schema copies what it validates, which would part the objects that are shared.
    return isSameData(input, value) ? input : value;
  };
  const checkUnchanged = (value: unknown): void => {
    if (Object.is(outputOf(value), value)) return;
    const remedy =
      'If the schema strips a key, remove the key or use a loose object. If it transforms, declare converterOf(schemaOf(schema), { read, write }).';
    throw new UnplacedError('TYPE_MISMATCH', 'the schema gives another value for this one', remedy);
  };
  const outputs = new WeakSet<object>();
  return {
    type,
    description: 'a value of the schema',
    judgesAbsence: true,
    ...following(outputOf),
    read: (reader, slot, expected) =>
      derive(reader, slot, reader.readContent(slot, undefined), expected, (input) => {
        const output = outputOf(input);
        if (isObject(output) && expected.keepsWrappers) outputs.add(output);
        return output;
      }),
    check(value, contents) {
      if (!contents.isReading || !outputs.has(value as object)) checkUnchanged(value);
    },
    narrow(placed, { hasOwnForms }) {
      // For any other reader the value takes another form first, as a Date becomes text.
      if (hasOwnForms && placed.isWire) outputOf(placed.value);
      else if (hasOwnForms) checkUnchanged(placed.value);
      placed.expected = undefined;
    },
  };
}

const make = /* @__PURE__ */ defineType('schemaOf', WRITING, schemaCode);

/** Declares a value that a Standard Schema validates. Reading gives the schema's output. */
export function schemaOf<Input, Output>(
  schema: StandardSchema<Input, Output>,
  ...surplus: []
): SchemaType<Output, Input> {
  refuseSurplus('schemaOf()', surplus);
  if (typeof schema?.['~standard']?.validate !== 'function')
    throw wrongValue('a Standard Schema', 'schemaOf()', schema);
  return make({ schema }) as SchemaType<Output, Input>;
}
