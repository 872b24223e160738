import { numberText } from '../../base/numbers.js';
import { mismatch } from '../../base/unplaced-error.js';
import type { TypeConstraint } from '../../classes/type-constraint.js';
import type { JsonValueOptions } from '../../contracts/specs-and-options.js';
import type { EnumInfo } from '../../contracts/type-info.js';
import type { ScalarWriter } from '../dialect.js';
import { CONSTANTS } from '../model/graph.js';
import type { WriteContext } from '../model/model.js';
import { Byte, encodeLabel } from '../text/encode.js';
import type { Tokens } from '../text/tokens.js';

/** The spellings of {@link CONSTANTS}. */
export const CONSTANT_LABELS = /* @__PURE__ */ CONSTANTS.map((constant) => encodeLabel(String(constant)));

/** A value that would be read back as something else. */
export function misfit(expected: TypeConstraint, value: unknown): Error {
  return mismatch(expected.description, value, 'Correct the value, or the type that is declared for it.');
}

/** A finite number that needs a wrapper, spelled so that no reader takes it for an integer. */
export function bareNumberText(value: number): string {
  return Object.is(value, -0) ? '-0.0' : value.toExponential();
}

/** The `@type` of an enum's constants, if they can have one. */
export function enumName({ name, source }: EnumInfo): string | undefined {
  return name ?? (typeof source === 'function' ? source.name : undefined);
}

/** Scalars in this library's own format. A dialect overrides what it spells otherwise. */
export class Scalars implements ScalarWriter {
  protected readonly context: WriteContext;
  protected readonly options: JsonValueOptions;
  protected readonly tokens: Tokens;

  constructor(context: WriteContext, tokens: Tokens) {
    this.context = context;
    this.options = context.options;
    this.tokens = tokens;
  }

  undefined(): void {
    if (this.options.showTypeInfo === 'never') this.tokens.output.ascii('null');
    else this.wrap('undefined', undefined);
  }

  unusualNumber(value: number, expected: TypeConstraint | undefined): void {
    if (Number.isFinite(value)) {
      const goesBare = this.goesBare(expected) && !(this.options.isForJsonValue && expected !== undefined);
      if (goesBare) this.tokens.numeral(bareNumberText(value));
      else this.wrap('Number', numberText(value));
    } else if (this.options.allowNanAndInfinity) this.tokens.numeral(String(value));
    else if (this.goesBare(expected)) this.tokens.string(String(value));
    else this.wrap('Number', String(value));
  }

  /** The array's type stands in for a wrapper. */
  typedElement(value: number | bigint): void {
    if (typeof value === 'bigint') this.digits(value, true);
    else if (!Number.isFinite(value) && this.options.allowNanAndInfinity) this.tokens.numeral(String(value));
    else this.tokens.string(numberText(value));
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

  /** @optional */
  constant(value: unknown, expected: TypeConstraint, _isElement: boolean): boolean {
    const { tokens, options } = this;
    const info = expected.enum as EnumInfo;
    const text = info.texts.get(value);
    if (text === undefined) throw misfit(expected, value);
    const isObject = typeof value === 'object';
    const name = enumName(info);
    const wantsType = options.showTypeInfo === 'always' || (expected.keepsWrappers && isObject);
    const isTyped = wantsType && name !== undefined && options.showTypeInfo !== 'never';
    const isByValue =
      info.writesValues &&
      options.enumForm === 'string' &&
      (this.context.hasOwnForms || options.showTypeInfo === 'never');
    if ((expected.keepsWrappers || isByValue) && !isTyped && !isObject) return false;
    if (isTyped || options.enumForm !== 'string') {
      tokens.open(Byte.OpenObject);
      if (isTyped) tokens.label(this.context.tagNamed(this.context.aliasFor(name)).label);
      tokens.key('name');
      tokens.string(text);
      tokens.close(Byte.CloseObject);
    } else tokens.string(text);
    return true;
  }

  protected goesBare(expected: TypeConstraint | undefined): boolean {
    const { showTypeInfo } = this.options;
    return (
      showTypeInfo === 'never' || (showTypeInfo === 'minimal' && expected !== undefined && !expected.keepsWrappers)
    );
  }

  protected digits(value: bigint, isQuoted: boolean): void {
    const text = String(value);
    this.tokens.checkNumberLength(text.length);
    if (isQuoted || this.options.writeLongsAsStrings) this.tokens.string(text);
    else this.tokens.numeral(text);
  }

  /** The `@type` of a primitive's wrapper. */
  protected wrapperName(type: string): string {
    return this.context.aliasFor(type);
  }

  wrap(type: string, text: string | undefined): void {
    const { tokens, context } = this;
    const name = this.wrapperName(type);
    tokens.open(Byte.OpenObject);
    tokens.label(context.tagNamed(name).label);
    if (text !== undefined) {
      tokens.key('value');
      tokens.string(text);
    }
    tokens.close(Byte.CloseObject);
  }
}
