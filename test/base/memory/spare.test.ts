import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import { setAside } from '../../../src/base/memory/spare.js';

it('only the last 32 MB that were set aside outlast a collection', async () => {
  const spares = [12, 12, 12, 33].map((megabytes) => setAside({}, megabytes << 20));
  await setImmediate();
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
  expect(spares.map((spare) => spare.deref() !== undefined)).toEqual([false, true, true, false]);
});
