import { Char } from '../characters.js';
import { Expect, keysAround, NO_CONTAINER, type ParserState } from '../parser-state.js';
import { ARRAY, OBJECT, STRING } from '../tape.js';
import { copyOf } from '../utf8.js';
import { BYTES } from './chunk-bytes.js';
import { hashOf, LONGEST_RECURRING, storeRecurring } from './recent-strings.js';
import { endOfPlainString, isGuessAt, NO_MATCH, scanLiteral, scanNumber } from './scan-tokens.js';

/** A loop that returns this soon is compiled once. A long one is compiled again, to be replaced while it runs. */
const SLOTS_PER_RUN = 32;

/**
 * Reads the current chunk from `start` for as long as it holds only guessed keys and the common tokens, whole and
 * in their right places. Returns the index of the first character that it leaves.
 */
export function scan(state: ParserState, start: number): number {
  const { tape } = state;
  for (let index = start; ; ) {
    const slotLimit = tape.length + SLOTS_PER_RUN;
    if (slotLimit > tape.capacity) tape.grow();
    index = scanUpTo(state, index, slotLimit);
    if (tape.length < slotLimit) return index;
  }
}

/**
 * The hot loop. It keeps its state in locals, and runs through key, value and separator in one turn. It leaves a key
 * that was not guessed, since the engine compiles a function anew when a branch in it is first taken late.
 */
function scanUpTo(state: ParserState, start: number, slotLimit: number): number {
  const { tape, source, shapes, options } = state;
  const { text } = source;
  let { keys, guesses, inObject } = state;
  const { kinds, payloads, ends, starts } = tape;
  // Known from the start to be integers, these stay in registers as such.
  let expect: Expect = state.expect | 0;
  let container = state.container | 0;
  let slot = tape.length | 0;
  let index = start | 0;

  for (;;) {
    let code = BYTES[index];
    if (code === 0) break;
    if (code <= Char.Space) {
      if (code === Char.LineFeed || code === Char.Return) source.breakLine(index, slot);
      else if (code !== Char.Space && code !== Char.Tab) break;
      do index++;
      while (BYTES[index] === Char.Space);
      continue;
    }

    if (code === Char.Quote && (expect === Expect.NextKey || expect === Expect.FirstKey)) {
      let { likely: guess, runnerUp } = guesses;
      while (guess !== undefined && !isGuessAt(index, guess)) {
        guess = runnerUp;
        runnerUp = undefined;
      }
      if (guess === undefined) break;
      keys = guess.node;
      guesses = keys.next;
      expect = Expect.Value;
      index += guess.length;
      code = BYTES[index];
      if (code <= Char.Space) continue;
    }

    if (expect <= Expect.NextElement && code !== Char.CloseBracket) {
      if (slot === slotLimit) break;
      starts[slot] = index;
      if (code === Char.Quote) {
        const end = endOfPlainString(index + 1);
        if (end === NO_MATCH) break;
        kinds[slot] = STRING;
        if (end - index > LONGEST_RECURRING && !keys.namesType) {
          payloads[slot] = tape.store(copyOf(text, index + 1, end));
        } else {
          const hash = hashOf(index + 1, end);
          payloads[slot] = storeRecurring(tape, text, index + 1, end, hash);
          if (keys.namesType && inObject) guesses = keys.guessesAfterType(hash);
        }
        index = end + 1;
      } else if (code === Char.OpenBrace || code === Char.OpenBracket) {
        if (state.depth >= options.maxDepth || state.containerCount >= options.maxObjectCount) break;
        state.depth++;
        state.containerCount++;
        inObject = code === Char.OpenBrace;
        payloads[slot] = inObject ? tape.storeOnce(keys) : 0;
        if (inObject) {
          guesses = keys.inner;
          keys = shapes.root;
        }
        expect = inObject ? Expect.FirstKey : Expect.FirstElement;
        kinds[slot] = inObject ? OBJECT : ARRAY;
        ends[slot] = container + 1;
        container = slot++;
        index++;
        continue;
      } else {
        const end = code <= Char.Nine ? scanNumber(index, state, slot) : scanLiteral(index, tape, slot);
        if (end === NO_MATCH) break;
        index = end | 0;
      }
      ends[slot] = ++slot;
      expect = Expect.Separator;
      code = BYTES[index];
      if (code <= Char.Space) continue;
    }

    if (container === NO_CONTAINER) break;
    if (code === Char.Comma && expect === Expect.Separator) {
      if (!inObject) payloads[container]++;
      expect = inObject ? Expect.NextKey : Expect.NextElement;
    } else {
      if (code !== (inObject ? Char.CloseBrace : Char.CloseBracket)) break;
      if (expect === Expect.Value || expect === Expect.Colon) break;
      if (options.strictJson && (expect === Expect.NextKey || expect === Expect.NextElement)) break;
      if (inObject) {
        const shape = keys.shape ?? shapes.makeShape(keys);
        keys = keysAround(tape, container);
        guesses = keys.next;
        payloads[container] = tape.storeOnce(shape);
      } else if (expect === Expect.Separator) payloads[container]++;
      const outer = (ends[container] - 1) | 0;
      ends[container] = slot;
      container = outer;
      inObject = outer !== NO_CONTAINER && kinds[outer] === OBJECT;
      state.depth--;
      expect = Expect.Separator;
    }
    index++;
  }

  tape.length = slot;
  state.expect = expect;
  state.container = container;
  state.inObject = inObject;
  state.keys = keys;
  state.guesses = guesses;
  return index;
}
