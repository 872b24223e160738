import fc from 'fast-check';

/** Decisions drawn from a list of numbers. Zero is always the simplest one, so a failure shrinks with the numbers. */
export class Choices {
  constructor(numbers) {
    this.numbers = numbers;
    this.next = 0;
  }

  pick(options) {
    return options[(this.numbers[this.next++] ?? 0) % options.length];
  }

  oneIn(count) {
    return (this.numbers[this.next++] ?? 0) % count === count - 1;
  }

  some(most, make) {
    return Array.from({ length: this.pick([...Array(most + 1).keys()]) }, make);
  }
}

export const numberLists = (length) => fc.noBias(fc.array(fc.nat(9999), { minLength: length, maxLength: length }));
