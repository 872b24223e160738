import { isOrdinaryNumber } from '../../../base/numbers.js';
import type { TypeConstraint } from '../../../classes/type-constraint.js';
import type { Fields } from '../../../contracts/specs-and-options.js';
import type { EnumInfo } from '../../../contracts/type-info.js';
import { bareNumberText, enumName, Scalars } from '../../../write/emit/scalars.js';
import { Byte } from '../../../write/text/encode.js';
import { declarationOf, type JavaDeclaration } from './declaration.js';
import { javaNameOf } from './forms.js';
import { noJavaForm } from './refusals.js';

/** Scalars as Java's json-io reads them. */
export class JavaScalars extends Scalars {
  override undefined(): void {
    this.tokens.output.ascii('null');
  }

  override unusualNumber(value: number, expected: TypeConstraint | undefined): void {
    if (Number.isFinite(value)) this.tokens.numeral(bareNumberText(value));
    else super.unusualNumber(value, expected);
  }

  override typedElement(value: number | bigint): void {
    if (typeof value === 'bigint') this.digits(value, false);
    else if (Number.isFinite(value)) this.unusualNumber(value, undefined);
    else super.typedElement(value);
  }

  /** Java converts a BigInteger for a `long` field, but leaves it as it is in a `List<Long>`. */
  override bigint(value: bigint, expected: TypeConstraint | undefined, isElement = false): void {
    if (!isElement || expected === undefined || BigInt.asIntN(64, value) !== value) super.bigint(value, expected);
    else if (this.options.writeLongsAsStrings) this.typed('long', { value: String(value) });
    else this.digits(value, false);
  }

  override constant(value: unknown, expected: TypeConstraint, isElement: boolean): boolean {
    const info = expected.enum as EnumInfo;
    const name = info.texts.get(value);
    if (name !== undefined && expected.foreign !== undefined) {
      this.typed(expected.foreign.name, { name });
      return true;
    }
    // 4.30 leaves the bare name as a string inside a list.
    if (isElement && enumName(info) === undefined && name !== undefined) {
      const remedy = "Give registerEnum() the enum's Java name, or declare it with javaType().";
      throw noJavaForm('a constant of an enum without a registered name', remedy);
    }
    return super.constant(value, expected, isElement);
  }

  foreign(value: unknown, expected: TypeConstraint): void {
    const declaration = declarationOf(expected) as JavaDeclaration;
    this.typed(declaration.name, declaration.membersOf(value, this.context));
  }

  protected override wrapperName(type: string): string {
    const name = javaNameOf(this.context, type);
    if (name === undefined) throw noJavaForm(`a value of the type ${type}`);
    return name;
  }

  /** An object of a Java class, whose members are scalars or lists of one string. */
  private typed(name: string, members: Fields): void {
    const { tokens } = this;
    tokens.open(Byte.OpenObject);
    tokens.label(this.context.tagNamed(name).label);
    for (const [key, value] of Object.entries(members)) {
      tokens.key(key);
      if (Array.isArray(value)) {
        tokens.open(Byte.OpenArray);
        tokens.next();
        tokens.string(value[0]);
        tokens.close(Byte.CloseArray);
      } else if (typeof value === 'string') tokens.string(value);
      else if (typeof value === 'boolean') tokens.output.ascii(String(value));
      else if (isOrdinaryNumber(value as number)) tokens.number(value as number);
      else tokens.numeral(bareNumberText(value as number));
    }
    tokens.close(Byte.CloseObject);
  }
}
