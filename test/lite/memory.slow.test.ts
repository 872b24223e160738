import { execFile } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { bundle } from '../support/bundle.js';

async function outputUnder(megabytes, program) {
  const entry = pathToFileURL(await bundle(new URL('../../src/lite/index.ts', import.meta.url)));
  const code = `import { toJson, toObjects } from '${entry}'; ${program}`;
  const args = [`--max-old-space-size=${megabytes}`, '--input-type=module', '-e', code];
  return (await promisify(execFile)(process.execPath, args)).stdout.trim();
}

it('spends no kilobytes on a numeric key', async () => {
  const program = `console.log(String(toObjects(JSON.stringify(Array(50_000).fill({ 1001: 3 }))).length))`;
  expect(await outputUnder(128, program)).toBe('50000');
});

it('refuses a document of many tiny arrays before the heap is full, and writes none that it would refuse', async () => {
  const program = `
    const codeOf = (call) => { try { call(); return 'taken'; } catch ({ code }) { return code; } };
    const wrappers = (count) => toJson(Array(count).fill(undefined));
    const flood = () => toObjects('[' + '[],'.repeat(3_000_000) + '[]]');
    console.log(codeOf(flood), codeOf(() => toObjects(wrappers(499_999))), codeOf(() => wrappers(500_000)));`;
  expect(await outputUnder(512, program)).toBe('LIMIT_EXCEEDED taken LIMIT_EXCEEDED');
});

it('stops getters that make objects without end before the heap does', async () => {
  const program = `
    const endless = () => ({ get left() { return endless(); }, get right() { return endless(); } });
    try { toJson(endless()); } catch ({ code }) { console.log(code); }`;
  expect(await outputUnder(512, program)).toBe('LIMIT_EXCEEDED');
});
