import type { TypeConstraint } from '../../classes/type-constraint.js';
import type { WriteDialect } from '../../write/dialect.js';
import { Scalars } from '../../write/emit/scalars.js';
import { Layout, member } from '../../write/model/model.js';
import { NATIVE_DIALECT } from '../native/write.js';
import { describeAsStandard } from './describers.js';

class StandardScalars extends Scalars {
  override unusualNumber(value: number, expected: TypeConstraint | undefined): void {
    if (Number.isFinite(value) || this.options.allowNanAndInfinity) super.unusualNumber(value, expected);
    else this.tokens.output.ascii('null');
  }

  override typedElement(value: number | bigint): void {
    if (typeof value === 'bigint') this.digits(value, false);
    else this.unusualNumber(value, undefined);
  }
}

/** The keys of a Map have become the text of their values, where the names of an enum's constants are wanted. */
function layoutForDeclaredKeys(layout: Layout, { enum: constants }: TypeConstraint): Layout {
  if (constants === undefined || constants.writesValues) return layout;
  const names = new Map([...constants.texts].map(([constant, text]) => [String(constant), text]));
  return new Layout(
    layout.plan,
    layout.members.map(({ key, step }) => member(names.get(key) ?? key, step, 'entry')),
  );
}

/** For any JSON consumer. @optional */
export function standardDialect(): WriteDialect {
  return {
    ...NATIVE_DIALECT,
    hasMetaKeys: false,
    keptOfMetaKeys: 'order',
    hasOwnForms: false,
    describerFor: describeAsStandard,
    dataKey: (key) => key,
    layoutForDeclaredKeys,
    scalarWriter: (context, tokens) => new StandardScalars(context, tokens),
  };
}
