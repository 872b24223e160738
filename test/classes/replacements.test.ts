import { arrayOf, ClassRegistry, ReadOptionsBuilder, toJson, toObjects, WriteOptionsBuilder } from 'json-io-ts';
import { expect, test } from 'vitest';

const loadMoney = () =>
  class Money {
    cents = 1;
  };
const loadCoin = () =>
  class Coin {
    static EURO = new Coin();
    sign = '€';
  };

function shopWith(fields, register) {
  class Cart {}
  const registry = new ClassRegistry();
  registry.registerClass(Cart, { fields: () => fields });
  register(registry);
  const write = (values) =>
    toJson(Object.assign(new Cart(), values), new WriteOptionsBuilder().registry(registry).build());
  const read = (text) => toObjects(text, new ReadOptionsBuilder().registry(registry).build());
  return { write, read };
}

test.each([0, 1, 2])('every load of a class fits a field that is declared as load %i', (declared) => {
  const loads = [loadMoney(), loadMoney(), loadMoney()];
  const { write, read } = shopWith({ each: arrayOf(loads[declared]), again: loads[declared] }, (registry) => {
    for (const Money of loads) registry.registerClass(Money, { replace: true });
  });
  const each = loads.map((Money) => new Money());
  const copy = read(write({ each, again: each[0] }));
  expect(copy.each.map((money) => [money.constructor.name, money.cents])).toEqual(Array(3).fill(['Money', 1]));
  expect(copy.again).toBe(copy.each[0]);
  expect(copy.again).toBeInstanceOf(loads[2]);
});

test.each([0, 1])('every load of an enum fits a field that is declared as load %i', (declared) => {
  const loads = [loadCoin(), loadCoin()];
  const { write, read } = shopWith({ each: arrayOf(loads[declared]) }, (registry) => {
    for (const Coin of loads) registry.registerEnum(Coin, { name: 'Coin', replace: true });
  });
  const { each } = read(write({ each: loads.map(({ EURO }) => EURO) }));
  expect(each.map((coin) => loads.some(({ EURO }) => EURO === coin))).toEqual([true, true]);
});

test('two classes that only share a name are told apart in messages', () => {
  const [Declared, Other] = [loadMoney(), loadMoney()];
  const { write, read } = shopWith({ total: Declared }, (registry) => registry.registerClass(Other));
  const message = 'expected a Money but found one of another type with the same name';
  expect(() => write({ total: new Other() })).toThrow(message);
  expect(() => read('{"@type":"Cart","total":{"@type":"Money"}}')).toThrow(message);
});
