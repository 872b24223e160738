import { field, ignore, serializable, toJson, toObjects } from 'json-io-ts';
import { expect, test } from 'vitest';

class Account {
  @field(() => BigInt) #balance = 0n;
  @ignore #reads = 0;
  deposit(amount) {
    this.#balance += amount;
  }
  report() {
    return [this.#balance, ++this.#reads];
  }
}

@serializable
class Savings extends Account {
  @field(() => Number, { name: 'bonus' }) #balance = 0;
  @field(() => Date) accessor opened = new Date(0);
  @field() get label() {
    return `bonus ${this.#balance}`;
  }
  reward(amount) {
    this.#balance += amount;
  }
}

test('decorated private fields, accessors and getters go through a document', () => {
  const savings = new Savings();
  savings.deposit(5n);
  savings.reward(2);
  savings.opened = new Date(7);
  savings.report();
  const json = toJson(savings);
  expect(JSON.parse(json)).toEqual({ '@type': 'Savings', balance: 5, bonus: 2, opened: 7, label: 'bonus 2' });
  const copy = toObjects(json, null, Savings);
  expect([copy.report(), copy.opened, copy.label, Object.keys(copy)]).toEqual([[5n, 1], new Date(7), 'bonus 2', []]);
});
