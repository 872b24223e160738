import * as library from 'json-io-ts';
import * as files from 'json-io-ts/node';
import { expect, it, vi } from 'vitest';
import { here, run } from '../support.js';
import scenarios from './programs/scenarios.cjs';

const folder = here('toolchains');

async function jestReport(testEnvironment, suite, flags = []) {
  const config = JSON.stringify({ testEnvironment, testMatch: [`**/${suite}`], transform: {}, watchman: false });
  const command = [...flags, 'node_modules/jest/bin/jest.js', '-i', '--json', '--config', config];
  return JSON.parse(await run(process.execPath, command, folder));
}

it.each(['jsdom', 'node'])('works in the %s environment of Jest, also under its fake timers', async (environment) => {
  expect(await jestReport(environment, 'jest-suite.cjs')).toMatchObject({ success: true, numPassedTests: 5 });
});

it('works as an ES module in Jest', async () => {
  const report = await jestReport('node', 'jest-suite.mjs', ['--experimental-vm-modules']);
  expect(report).toMatchObject({ success: true, numPassedTests: 2 });
});

it('works under the fake timers of Sinon', async () => {
  expect(await run(process.execPath, ['programs/sinon.cjs'], folder)).toBe('whole\n');
});

it('works under the fake timers of Vitest', async () => {
  const clock = { install: vi.useFakeTimers, advance: vi.advanceTimersByTime, restore: vi.useRealTimers };
  scenarios.datesSurvive(library, clock);
  await scenarios.streamsAndFilesSettle(library, files, clock);
});
