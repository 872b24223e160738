import * as library from 'json-io-ts';
import * as files from 'json-io-ts/node';
import { expect, it, vi } from 'vitest';
import { here, run } from '../support.js';
import scenarios from './programs/scenarios.cjs';

const folder = here('toolchains');

it.each(['jsdom', 'node'])(
  'works in the %s environment of Jest, also under its fake timers',
  async (testEnvironment) => {
    const config = JSON.stringify({
      testEnvironment,
      testMatch: ['**/jest-suite.cjs'],
      transform: {},
      watchman: false,
    });
    const report = await run(
      process.execPath,
      ['node_modules/jest/bin/jest.js', '-i', '--json', '--config', config],
      folder,
    );
    expect(JSON.parse(report)).toMatchObject({ success: true, numPassedTests: 5 });
  },
);

it('works under the fake timers of Sinon', async () => {
  expect(await run(process.execPath, ['programs/sinon.cjs'], folder)).toBe('whole\n');
});

it('works under the fake timers of Vitest', async () => {
  const clock = { install: vi.useFakeTimers, advance: vi.advanceTimersByTime, restore: vi.useRealTimers };
  scenarios.datesSurvive(library, clock);
  await scenarios.streamsAndFilesSettle(library, files, clock);
});
