import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { timeouts } from '../../vitest.config.js';
import { entryFiles } from '../support/entries.js';

export default defineConfig({
  root: fileURLToPath(new URL('../..', import.meta.url)),
  resolve: { alias: entryFiles(false) },
  test: { include: ['test/conformance/**/*.test.ts'], maxWorkers: '100%', ...timeouts },
});
