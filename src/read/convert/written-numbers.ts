import { BigMap } from '../../base/memory/big-map.js';
import { numberText, parseExactNumber } from '../../base/numbers.js';
import { UnplacedError } from '../../base/unplaced-error.js';
import { ARRAY, OBJECT } from '../../parse/tape.js';
import type { Reader } from '../model/reader.js';
import { isNumeric } from '../plan/exact-numbers.js';

const AMBIGUOUS = -1;

/**
 * Finds a number that is read already in the document again. Only there can `5` be told from `5.0`, as `integerType`
 * must, and does `1234567890123456.78` have the digits that `exactNumbers` gives.
 * @optional
 */
export class WrittenNumbers {
  /** The slot that each container was read from. */
  readonly sources = new BigMap<unknown, number>();
  private readonly document: Reader;
  /** For a container's slot, those of its numbers: by key and value, and by value alone. */
  private readonly indexes = new BigMap<number, Map<string | number, number>>();
  private rounded: Set<number> | undefined = undefined;

  constructor(document: Reader) {
    this.document = document;
  }

  /** The slot of a number that came from the container at `source`, under this key unless it has been moved. */
  slotOf(number: number | bigint, source: number, key: string | number | undefined): number | undefined {
    const index = this.indexes.get(source) ?? this.indexOf(source);
    const slot = index.get(`${key}:${Number(number)}`) ?? index.get(Number(number)) ?? AMBIGUOUS;
    if (slot === AMBIGUOUS) return undefined;
    return typeof number === 'number' || this.document.peek(slot) === number ? slot : undefined;
  }

  /** The text of a number that was not found. One that may have lost digits is refused. */
  textOfUnplaced(number: number | bigint): string {
    const { tape } = this.document;
    this.rounded ??= new Set(
      [...(tape.numberTexts?.values() ?? [])].filter((text) => parseExactNumber(text) === undefined).map(Number),
    );
    if (typeof number === 'bigint') return String(number);
    if (!this.rounded.has(number)) return numberText(number);
    const problem = `the number ${number} has been rounded, and cannot be traced to its digits in the document`;
    throw new UnplacedError('TYPE_MISMATCH', problem, 'Leave it in the object that it came in, or declare its field.');
  }

  private indexOf(source: number): Map<string | number, number> {
    const { document } = this;
    const { kinds, ends } = document.tape;
    const index = new Map<string | number, number>();
    const containers = [source];
    for (const container of containers) {
      const keys = kinds[container] === OBJECT ? document.rolesAt(container).keys : undefined;
      for (let slot = container + 1, at = 0; slot < ends[container]; slot = ends[slot], at++) {
        const written = document.peek(slot);
        if (keys?.[at].meta !== undefined) {
          if (kinds[slot] === ARRAY) containers.push(slot);
        } else if (isNumeric(written)) {
          const twin = index.get(Number(written)) ?? slot;
          const isAlike =
            twin !== AMBIGUOUS &&
            kinds[twin] === kinds[slot] &&
            document.textOfNumber(twin) === document.textOfNumber(slot);
          index.set(Number(written), isAlike ? slot : AMBIGUOUS);
          index.set(`${keys?.[at].name ?? at}:${Number(written)}`, slot);
        }
      }
    }
    this.indexes.add(source, index);
    return index;
  }
}
