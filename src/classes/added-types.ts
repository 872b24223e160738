import { UnplacedError } from '../base/unplaced-error.js';
import { quote } from '../base/wording.js';
import type { ValueType } from '../builtins/builtin.js';
import { textOf } from '../builtins/types/primitives.js';
import { OWN_CLASS, SymbolKeyed } from './own-properties.js';
import { registrationsOf } from './registry/registrations.js';

// These came after the first release. So their names are not reserved, and yield to a user's class.
export const REGISTERED_VALUE = 'registered-value';
export const OWN_CLASS_TYPE = 'own-class';
export const SYMBOL_KEYED = 'symbol-keyed';

export const ADDED_TYPES: readonly ValueType[] = [
  {
    form: 'value',
    name: REGISTERED_VALUE,
    needs: ['value'],
    create({ value }, _target, { registry }) {
      const name = textOf(value);
      const found = registrationsOf(registry).values?.byName.get(name);
      if (found !== undefined) return found;
      const remedy = 'Call registerValue() for it, as the writer did.';
      throw new UnplacedError('UNKNOWN_TYPE', `no value is registered as ${quote(name)}`, remedy);
    },
  },
  { form: 'value', name: OWN_CLASS_TYPE, fieldNames: /^constructor$/, needs: [], create: () => OWN_CLASS },
  {
    form: 'value',
    name: SYMBOL_KEYED,
    fieldNames: /^Symbol\(/,
    needs: ['key', 'value', 'enumerable'],
    shared: ['value'],
    create: (payload) => new SymbolKeyed(payload),
  },
];
