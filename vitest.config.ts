import { defineConfig } from 'vitest/config';
import { entryFiles } from './test/support/entries.js';
import { testFiles } from './test/support/suites.js';

/** The files that each `--mode` runs. Without one, it is all of them. */
const MODES = {
  quick: ({ isSlow }) => !isSlow,
  slow: ({ isSlow }) => isSlow,
  dist: ({ isInternal }) => !isInternal,
};

export const timeouts = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig(({ mode }) => {
  const files = testFiles().filter(MODES[mode] ?? Boolean);
  const project = (name, isolate) => ({
    resolve: { alias: entryFiles(mode === 'dist') },
    test: {
      name,
      isolate,
      // Each isolated file starts a worker, and a thread starts sooner than a process.
      pool: isolate && mode === 'quick' ? 'threads' : 'forks',
      include: files.filter(({ needsIsolation }) => needsIsolation === isolate).map(({ path }) => path),
      env: { TESTED_CODE: mode === 'dist' ? 'dist' : 'src' },
      ...timeouts,
    },
  });
  return { test: { maxWorkers: '100%', projects: [project('shared', false), project('isolated', true)] } };
});
