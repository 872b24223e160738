// What custom types are made of. The engine imports none of this, so a bundle has it only with such a type.
import { isObject } from '../../base/properties.js';
import { UnplacedError } from '../../base/unplaced-error.js';
import type { TypeConstraint } from '../../classes/type-constraint.js';
import { ARRAY, OBJECT } from '../../parse/tape.js';
import { Deferred, settled } from '../model/deferred.js';
import type { Buildable } from '../model/pending-constructions.js';
import { customReadingOf, type Reader } from '../model/reader.js';
import { Construction } from './construction.js';
import { containerAt } from './strong-components.js';

/** The refusal of a value that would have to be made from one that is still waiting for it. */
export function incompleteInput(description: string): UnplacedError {
  const problem = `cannot make ${description} from a value that leads back to it, and so is not complete`;
  return new UnplacedError('CYCLE', problem, 'Let the cycle pass through a field of a class without a factory.');
}

/** A value that a function makes from another, once that one is complete. */
class Derivation extends Deferred implements Buildable {
  readonly slot: number;
  readonly expected: TypeConstraint;
  outer: Buildable | undefined = undefined;
  private readonly reader: Reader;
  private readonly place: number;
  private readonly input: unknown;
  private readonly make: (input: unknown) => unknown;

  constructor(reader: Reader, place: number, input: unknown, expected: TypeConstraint, make: Derivation['make']) {
    super();
    this.reader = reader;
    this.place = place;
    this.slot = containerAt(reader, place) ?? place;
    this.input = input;
    this.expected = expected;
    this.make = make;
  }

  get name(): string {
    return this.expected.description;
  }

  isReady(): boolean {
    return !(settled(this.input) instanceof Deferred);
  }

  neededFields(): [string, unknown][] {
    return [['value', settled(this.input)]];
  }

  visibleValues(): unknown[] {
    return [settled(this.input)];
  }

  complete(): unknown {
    this.build();
    return this.value;
  }

  build(): void {
    const { reader } = this;
    const input = settled(this.input);
    // In a cycle, the instance that this is made from would otherwise get its fields only afterwards.
    for (let inner = reader.constructions.firstAt?.(this.slot); inner && inner !== this; inner = inner.outer) {
      if (inner instanceof Construction && inner.isSettled) inner.finish();
    }
    reader.slot = this.place;
    const result = this.make(input);
    if (result !== input && isObject(input) && reader.backPatches.gapsOf(input) !== undefined) {
      throw incompleteInput(this.name);
    }
    reader.session.noteResult(result, this.expected);
    this.settle(result);
  }
}

/** The slot of the member with this key, or undefined if there is none or the slot holds no object. */
export function memberNamed(reader: Reader, slot: number, key: string): number | undefined {
  const index = reader.tape.kinds[slot] === OBJECT ? reader.rolesAt(slot).indexOf(key) : -1;
  return index < 0 ? undefined : reader.memberAt(slot, index);
}

/**
 * What `make` gives for `input`, the value just read from `slot`, once that is complete. Until then the result is a
 * {@link Deferred}. It runs once, and never inside another.
 */
export function derive(
  reader: Reader,
  slot: number,
  input: unknown,
  expected: TypeConstraint,
  make: (input: unknown) => unknown,
): unknown {
  const derivation = new Derivation(reader, slot, input, expected, make);
  const { kinds, ends } = reader.tape;
  // An empty container counts as a scalar, since the object around it may be built at once.
  const hasMembers = kinds[slot] >= ARRAY && (ends[slot] > slot + 1 || reader.reconverter !== undefined);
  if (derivation.slot === slot && !hasMembers)
    return derivation.isReady() ? derivation.complete() : new Deferred().follow(input as Deferred, make);
  reader.constructions.postponed.push(derivation);
  reader.hasDeferreds = true;
  return derivation;
}

/** What a reference gives at the place of a custom type. What was defined as that type stands; `make` gets the rest. */
export function deriveFromReferent(
  reader: Reader,
  slot: number,
  referent: unknown,
  expected: TypeConstraint,
  make: (referent: unknown) => unknown,
): unknown {
  return derive(reader, slot, referent, expected, (value) => {
    const origin = referent instanceof Deferred ? referent.origin() : undefined;
    const made = origin instanceof Derivation ? customReadingOf(origin.expected) : undefined;
    return made?.type === customReadingOf(expected)?.type ? value : make(value);
  });
}
