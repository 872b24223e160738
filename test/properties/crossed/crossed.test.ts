// Generated models in which errors, collection subclasses, factories, writers, migrations, enums, shared values and
// field rules meet. Set FUZZ_RUNS for a long search, which also prints how often each outcome and crossing came up.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { runs } from '../graphs.js';
import { caseFrom, caseNumbers, explained } from './cases.js';
import { CROSSINGS, crossingsIn } from './crossings.js';
import { LAWS } from './laws.js';

/** Checks a preset's law, and gives the share of the cases that had each outcome, or were equal with each crossing. */
function sharesUnder(preset, count) {
  const parameters = { ...runs(count), includeErrorInReport: true };
  const counts = new Map();
  const property = fc.property(caseNumbers, (numbers) => {
    const sample = caseFrom(numbers, preset);
    const outcome = explained(sample, LAWS[preset]);
    for (const name of [outcome, ...(outcome === 'equal' ? crossingsIn(sample) : [])]) {
      counts.set(name, (counts.get(name) ?? 0) + 1);
    }
  });
  fc.assert(property, parameters);
  const shares = Object.fromEntries([...counts].map(([name, times]) => [name, times / parameters.numRuns]));
  if (process.env.FUZZ_RUNS) console.log(preset, shares);
  return shares;
}

// A law that allows a refusal would hold for a writer that refused everything, so the shares are checked too.
describe('a graph of a generated model shows no field that is left out, and', () => {
  it('comes back equal in value, class and identity, or is refused by the write', () => {
    const shares = sharesUnder('none', 1000);
    expect(shares.equal).toBeGreaterThan(0.7);
    expect(CROSSINGS.filter((crossing) => !(shares[crossing] > 0.01))).toEqual([]);
  });

  it('comes back equal through its declarations alone, or is refused', () => {
    expect(sharesUnder('showTypeInfoNever', 500).equal).toBeGreaterThan(0.75);
  });

  it('can be read from what is written for Java', () => {
    expect(sharesUnder('javaCompatible', 300).read).toBeGreaterThan(0.35);
  });

  it('is written as standard JSON', () => {
    expect(sharesUnder('standardJson', 300).written).toBeGreaterThan(0.9);
  });
});
