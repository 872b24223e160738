import { numberText } from '../../base/numbers.js';
import { mismatch } from '../../base/unplaced-error.js';
import type { TypeConstraint } from '../../classes/type-constraint.js';
import type { JsonValueOptions } from '../../contracts/specs-and-options.js';
import type { EnumInfo } from '../../contracts/type-info.js';
import { javaNameOf, noJavaForm } from '../../dialects/java/write/forms.js';
import type { WriteContext } from '../plan/context.js';
import { Byte, labelOf } from '../text/encode.js';
import type { Tokens } from '../text/tokens.js';
import { CONSTANTS } from '../trace/graph.js';

/** The spellings of {@link CONSTANTS}. */
export const CONSTANT_LABELS = /* @__PURE__ */ CONSTANTS.map((constant) => labelOf(String(constant)));

/** A value that would be read back as something else. */
export function misfit(expected: TypeConstraint, value: unknown): Error {
  return mismatch(expected.description, value, 'Correct the value, or the type that is declared for it.');
}

/** A finite number that needs a wrapper, spelled so that no reader takes it for an integer. */
function bareNumberText(value: number): string {
  return Object.is(value, -0) ? '-0.0' : value.toExponential();
}

/** Writes the primitives that JSON has no plain spelling for, and the constants of declared enums. */
export class Scalars {
  private readonly context: WriteContext;
  private readonly options: JsonValueOptions;
  private readonly tokens: Tokens;

  constructor(context: WriteContext, tokens: Tokens) {
    this.context = context;
    this.options = context.options;
    this.tokens = tokens;
  }

  undefined(): void {
    if (this.options.showTypeInfo === 'never' || this.options.dialect === 'java') this.tokens.output.ascii('null');
    else this.wrap('undefined', undefined);
  }

  /** NaN, an infinity, -0, or a number whose digits would read as a bigint. */
  unusualNumber(value: number, expected: TypeConstraint | undefined): void {
    const { allowNanAndInfinity, dialect } = this.options;
    if (Number.isFinite(value)) {
      const goesBare = this.goesBare(expected) && !(this.options.isForJsonValue && expected !== undefined);
      if (dialect === 'java' || goesBare) this.tokens.numeral(bareNumberText(value));
      else this.wrap('Number', numberText(value));
    } else if (allowNanAndInfinity) this.tokens.numeral(String(value));
    else if (dialect === 'standard') this.tokens.output.ascii('null');
    else if (this.goesBare(expected)) this.tokens.string(String(value));
    else this.wrap('Number', String(value));
  }

  /** An element of a typed array that is a bigint or an unusual number. The array's type stands in for a wrapper. */
  typedElement(value: number | bigint): void {
    const { allowNanAndInfinity, dialect } = this.options;
    if (typeof value === 'bigint') this.digits(value, dialect === 'json-io-ts');
    else if (Number.isFinite(value) ? dialect !== 'json-io-ts' : allowNanAndInfinity || dialect === 'standard') {
      this.unusualNumber(value, undefined);
    } else this.tokens.string(numberText(value));
  }

  bigint(value: bigint, expected: TypeConstraint | undefined): void {
    if (this.goesBare(expected)) this.digits(value, false);
    else {
      const text = String(value);
      this.tokens.checkNumberLength(text.length);
      this.wrap('BigInt', text);
    }
  }

  symbol(value: symbol, expected: TypeConstraint | undefined): void {
    const key = Symbol.keyFor(value) as string;
    if (this.goesBare(expected)) this.tokens.string(key);
    else this.wrap('Symbol', key);
  }

  /** A constant of a declared enum. Returns false, having written nothing, if it is to be written as its value. */
  constant(value: unknown, expected: TypeConstraint, isElement: boolean): boolean {
    const { tokens, options } = this;
    const info = expected.enum as EnumInfo;
    const text = info.texts.get(value);
    if (text === undefined) throw misfit(expected, value);
    const isObject = typeof value === 'object';
    const name = info.name ?? (typeof info.source === 'function' ? info.source.name : undefined);
    const wantsType = options.showTypeInfo === 'always' || (expected.keepsWrappers && isObject);
    const isTyped = wantsType && name !== undefined && options.showTypeInfo !== 'never';
    // 4.30 leaves the bare name as a string inside a list.
    if (options.dialect === 'java' && isElement && !isTyped) {
      throw noJavaForm('a constant of an enum without a registered name');
    }
    if (expected.keepsWrappers && !isTyped && !isObject) return false;
    if (isTyped || options.enumForm !== 'string') {
      tokens.open(Byte.OpenObject);
      if (isTyped) tokens.label(this.context.tagNamed(this.context.aliasFor(name)).label);
      tokens.key('name');
      tokens.string(text);
      tokens.close(Byte.CloseObject);
    } else tokens.string(text);
    return true;
  }

  private goesBare(expected: TypeConstraint | undefined): boolean {
    const { showTypeInfo } = this.options;
    return (
      showTypeInfo === 'never' || (showTypeInfo === 'minimal' && expected !== undefined && !expected.keepsWrappers)
    );
  }

  private digits(value: bigint, isQuoted: boolean): void {
    const text = String(value);
    this.tokens.checkNumberLength(text.length);
    if (isQuoted || this.options.writeLongsAsStrings) this.tokens.string(text);
    else this.tokens.numeral(text);
  }

  private wrap(type: string, text: string | undefined): void {
    const { tokens, context } = this;
    const name = this.options.dialect === 'java' ? javaNameOf(context, { name: type }) : context.aliasFor(type);
    if (name === undefined) throw noJavaForm(`a value of the type ${type}`);
    tokens.open(Byte.OpenObject);
    tokens.label(context.tagNamed(name).label);
    if (text !== undefined) {
      tokens.key('value');
      tokens.string(text);
    }
    tokens.close(Byte.CloseObject);
  }
}
