import { readFileSync } from 'node:fs';
import { compileFunction } from 'node:vm';
import * as library from 'json-io-ts';
import { deepCopy, field, serializable, toJson, toObjects } from 'json-io-ts';
import { beforeAll, describe, expect, it } from 'vitest';
import { byEsbuild, tsc } from '../classes/support.js';
import { expectFailure } from '../format/helpers.js';

const source = readFileSync(new URL('decorated-classes-model.ts', import.meta.url), 'utf8');

function load(code) {
  const module = { exports: {} };
  compileFunction(code, ['module', 'exports', 'require'])(module, module.exports, () => library);
  return module.exports;
}

// ES2022 has #private fields of its own; for ES2020 they are lowered to WeakMaps.
describe.each([
  ['tsc for ES2022', tsc('ES2022', { module: 'commonjs' })],
  ['tsc for ES2020', tsc('ES2020', { module: 'commonjs' })],
  ['esbuild for ES2022', byEsbuild('es2022', { format: 'cjs' })],
  ['esbuild for ES2020', byEsbuild('es2020', { format: 'cjs' })],
])('classes compiled by %s', (_name, compile) => {
  let model = {};
  beforeAll(() => {
    model = load(compile(source));
  });

  it('write their declared and #private fields, and leave out the ignored ones', () => {
    const text = '{"@type":"bank.Account","iban-code":"","opened":0,"owner":null,"balance":5}';
    expect(toJson(new model.Account().deposit(5n))).toBe(text);
  });

  it('are read from ordinary JSON, through the constructor that #private fields imply', () => {
    const account = toObjects('{"iban":"X","balance":"7","reads":9,"owner":{"accounts":[]}}', null, model.Account);
    expect([account.iban, account.opened, account.statement()]).toEqual(['X', new Date(0), [7n, 1]]);
    expect(account.owner).toBeInstanceOf(model.Customer);
    expect(Object.keys(account)).toEqual(Object.keys(new model.Account()));
    expectFailure(() => toObjects('{}', null, model.Account), 'MISSING_FIELD', '$', /"iban-code"/);
  });

  it.each([
    ['a round trip', (value) => toObjects(toJson(value))],
    ['deepCopy', deepCopy],
  ])('keep a cycle, a subclass and inherited #private fields through %s', (_, copyOf) => {
    const savings = Object.assign(new model.Savings().deposit(3n), { rate: 1.5, owner: new model.Customer() });
    savings.owner.accounts.push(savings);
    savings.payouts.add(new Date(7));
    savings.statement();
    const copy = copyOf(savings);
    expect(copy).toBeInstanceOf(model.Savings);
    expect(copy.owner.accounts[0]).toBe(copy);
    expect([copy.statement(), copy.payouts, copy.rate]).toEqual([[3n, 1], new Set([new Date(7)]), 1.5]);
  });

  it("do not take on a subclass's fields", () => {
    expect(toObjects('{"iban":"X","payouts":[7]}', null, model.Account).payouts).toEqual([7]);
  });

  it('combine a spec with decorators, and run no constructor for public fields', () => {
    const payment = toObjects('{"@type":"Payment","seconds":7}');
    expect(payment).toStrictEqual(Object.assign(Object.create(model.Payment.prototype), { at: new Date(7000) }));
    expect(toJson(new model.Payment(new Date(7)))).toBe('{"@type":"Payment","@version":2,"id":1,"at":7}');
  });

  it('are refused while one #private field is not decorated', () => {
    expectFailure(() => toJson([new model.Vault()]), 'PRIVATE_STATE', '$[0]', /Vault/);
  });
});

it('@serializable() registers a class under its own name', () => {
  @serializable()
  class Note {
    @field(() => Date) at = new Date(7);
  }
  expect(toObjects('{"@type":"Note","at":7}')).toStrictEqual(new Note());
});
