import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { filesUnder } from './support/suites.js';

const pathOf = (file) => fileURLToPath(new URL(file, import.meta.url));

/** The files named `inference.ts` or `TOPIC-inference.ts`, and a model that other tests run. */
const files = [...filesUnder('test')]
  .filter((file) => /inference\.ts$|\/decorated-classes-model\.ts$/.test(file))
  .map((file) => pathOf(`../${file}`));

it('the compiler infers the declared types, and accepts the decorators', () => {
  const { config } = ts.readConfigFile(pathOf('../tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, pathOf('..'));
  const program = ts.createProgram(files, options);
  const problems = files.flatMap((file) => ts.getPreEmitDiagnostics(program, program.getSourceFile(file)));
  expect(files.length).toBeGreaterThan(2);
  expect(ts.formatDiagnostics(problems, ts.createCompilerHost(options))).toBe('');
});
