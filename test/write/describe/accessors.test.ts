import { describe, expect, it } from 'vitest';
import { expectFailure } from '../../format/helpers.js';
import { modelOf } from '../../read/declared-types-model.js';

class Meter {
  level = 1;
  getLevel() {
    return 10;
  }
  readLevel() {
    return 20;
  }
  get double() {
    return 2 * this.level;
  }
  fail() {
    throw new Error('broken');
  }
}
class Gauge extends Meter {}

const { write } = modelOf();
const fieldsOf = (tune, meter = new Gauge()) => JSON.parse(write(meter, (b) => tune(b).omitRootTypeInfo()));
const prefixed = (prefix) => (field) => `${prefix}${field[0].toUpperCase()}${field.slice(1)}`;
const beans = (b) => b.addAccessorFactory('get', prefixed('get'));

describe('getters', () => {
  it('an own enumerable one is read, once', () => {
    let reads = 0;
    const value = Object.defineProperty({ at: new Date(7) }, 'count', { enumerable: true, get: () => ++reads });
    expect(JSON.parse(write(value)).count).toBe(1);
  });

  it('one on the prototype runs only if asked for', () => {
    expect(fieldsOf((b) => b)).toEqual({ level: 1 });
    expect(fieldsOf((b) => b.addIncludedFields(Meter, ['level', 'double']))).toEqual({ level: 1, double: 2 });
  });

  it('a declared pair of getter and setter carries #private state', () => {
    class Timer {
      #due = new Date(0);
      get due() {
        return this.#due;
      }
      set due(date) {
        this.#due = date;
      }
    }
    const model = modelOf([Timer, { construct: true, privateState: 'reset', fields: () => ({ due: Date }) }]);
    expect(model.write(Object.assign(new Timer(), { due: new Date(7) }))).toBe('{"@type":"Timer","due":7}');
    expect(model.read('{"@type":"Timer","due":7}').due).toEqual(new Date(7));
  });
});

describe('methods as getters', () => {
  it.each([
    ['addNonStandardGetter', (b) => b.addNonStandardGetter(Meter, 'level', 'readLevel'), 20],
    ['addAccessorFactory', beans, 10],
    ['a non-standard getter before a factory', (b) => beans(b).addNonStandardGetter(Meter, 'level', 'readLevel'), 20],
    ['the first factory', (b) => beans(b).addAccessorFactory('read', prefixed('read')), 10],
    ['a factory that names no method', (b) => beans(b.addAccessorFactory('is', prefixed('is'))), 10],
    ['a factory that declines', (b) => b.addAccessorFactory('none', () => undefined), 1],
    ['removeAccessorFactory', (b) => beans(b).removeAccessorFactory('get'), 1],
    [
      'addMethodFilter',
      (b) => beans(b).addMethodFilter('f', (name, owner) => name === 'getLevel' && owner === Gauge),
      1,
    ],
    ['addNamedMethodFilter', (b) => beans(b).addNamedMethodFilter('f', Meter, 'getLevel'), 1],
    ['a named filter of another class', (b) => beans(b).addNamedMethodFilter('f', Date, 'getLevel'), 10],
    ['removeMethodFilter', (b) => beans(b).addNamedMethodFilter('f', Meter, 'getLevel').removeMethodFilter('f'), 10],
  ])('%s', (_, tune, level) => expect(fieldsOf(tune)).toEqual({ level }));

  it('a non-standard getter adds a field that the instance lacks, unless that is excluded', () => {
    const extra = (b) => b.addNonStandardGetter(Meter, 'extra', 'readLevel');
    expect(fieldsOf(extra)).toEqual({ level: 1, extra: 20 });
    expect(fieldsOf((b) => extra(b).addExcludedField(Gauge, 'extra'))).toEqual({ level: 1 });
  });

  it.each(['fail', 'misspelled'])('the failure of %s() is named, with its path', (method) => {
    const action = () => write([new Meter()], (b) => b.addNonStandardGetter(Meter, 'level', method));
    expectFailure(action, 'CALLBACK_FAILED', expect.stringMatching(/^\$\[0\]/), new RegExp(`Meter\\.${method}\\(\\)`));
  });
});
