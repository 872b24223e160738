import { createRequire } from 'node:module';
import ts from 'typescript';
import { expect } from 'vitest';
import { field, ignore, serializable } from '../../src/classes/decorators/decorators.js';

const require = createRequire(import.meta.url);
const esbuild = createRequire(require.resolve('tsup'))('esbuild');

export const tsc =
  (target, options = {}) =>
  (source) =>
    ts.transpileModule(source, { compilerOptions: { target: ts.ScriptTarget[target], ...options } }).outputText;
export const byEsbuild =
  (target, options = {}) =>
  (source) =>
    esbuild.transformSync(source, { loader: 'ts', target, ...options }).code;

export const compilers = [
  ['tsc for ES2022', tsc('ES2022')],
  ['tsc for ES2020', tsc('ES2020')],
  ['esbuild for ES2022', byEsbuild('es2022')],
  ['esbuild for ES2020', byEsbuild('es2020')],
] as const;

/** Runs JavaScript with the decorators in scope, and gives the value of an expression after it. */
export function run(code, result = 'A') {
  return new Function('serializable', 'field', 'ignore', `${code}\n;return ${result}`)(serializable, field, ignore);
}

export function expectRefusal(action, message, code = 'INVALID_ARGUMENT') {
  expect(action).toThrow(message);
  expect(action).toThrow(expect.objectContaining({ name: 'JsonIoError', code }));
}
