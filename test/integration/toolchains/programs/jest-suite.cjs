const { expect, jest: mocks, test } = require('@jest/globals');
const { datesSurvive, roundTrips, streamsAndFilesSettle } = require('./scenarios.cjs');

const clock = { install: mocks.useFakeTimers, advance: mocks.advanceTimersByTime, restore: mocks.useRealTimers };

test('jsdom has no text codecs', () => {
  const expected = typeof window === 'undefined' ? 'function' : 'undefined';
  expect([typeof TextEncoder, typeof TextDecoder]).toEqual([expected, expected]);
});

test('round trips', () => roundTrips(require('json-io-ts')));

test('fake timers', () => datesSurvive(require('json-io-ts'), clock));

test('streams and files under fake timers', () =>
  streamsAndFilesSettle(require('json-io-ts'), require('json-io-ts/node'), clock));

test('the library is first loaded under fake timers', () => {
  mocks.resetModules();
  clock.install();
  const library = require('json-io-ts');
  clock.restore();
  datesSurvive(library, clock);
});
