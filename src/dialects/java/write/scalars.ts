import type { TypeConstraint } from '../../../classes/type-constraint.js';
import type { EnumInfo } from '../../../contracts/type-info.js';
import { bareNumberText, enumName, Scalars } from '../../../write/emit/scalars.js';
import { javaNameOf, noJavaForm } from './forms.js';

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

  override constant(value: unknown, expected: TypeConstraint, isElement: boolean): boolean {
    const info = expected.enum as EnumInfo;
    // 4.30 leaves the bare name as a string inside a list.
    if (isElement && enumName(info) === undefined && info.texts.has(value)) {
      throw noJavaForm('a constant of an enum without a registered name');
    }
    return super.constant(value, expected, isElement);
  }

  protected override wrapperName(type: string): string {
    const name = javaNameOf(this.context, type);
    if (name === undefined) throw noJavaForm(`a value of the type ${type}`);
    return name;
  }
}
