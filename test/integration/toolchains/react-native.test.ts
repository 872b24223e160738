import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { here, run } from '../support.js';

it.each([
  ['.js', 'hermes-stable'],
  ['.cjs', 'default'],
])("still works once React Native's Babel preset has compiled its %s files for the %s profile", async (...settings) => {
  const folder = mkdtempSync(join(tmpdir(), 'json-io-native-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const node = here('.runtimes/node22/node_modules/.bin/node');
  expect(await run(node, [here('toolchains/programs/react-native.cjs'), folder, ...settings])).toBe('whole\n');
});
