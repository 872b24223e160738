import { readFileSync } from 'node:fs';
import { defineConfig, type Options } from 'tsup';
import ts from 'typescript';
import { internalMemberNames } from './tsup.member-names.js';
import { optionalCode, wholeFromTheStart } from './tsup.optional.js';
import { stages } from './tsup.stages.js';
import { nodesIn, parseBundle } from './tsup.statements.js';

const library = { index: 'src/index.ts', node: 'src/node/index.ts' };
const command = 'src/cli/main.ts';
const lite = { lite: 'src/lite/index.ts' };

/**
 * esbuild turns a class that mentions itself into `var Name = class _Name`. Its own cure, `keepNames`, adds a call
 * for every class and function, which keeps them all in a user's bundle.
 */
function restoreClassNames(code: string): string {
  const names = new Set([...code.matchAll(/^var (\w+) = class _\1\b/gm)].map(([, name]) => name));
  return code.replace(/\b_([A-Z]\w+)/g, (renamed, name) => (names.has(name) ? name : renamed));
}

/**
 * esbuild declares everything at the top level with `var`, which the engine must load and check at each use. Classes
 * and names in capitals are constants in the source, and as such are compiled into the code that uses them.
 */
function restoreConstants(code: string): string {
  return code.replace(/^var (?=\[?[A-Z])(?!\w+ = refuseLeftOut)/gm, 'const ');
}

/** One character beyond ASCII, even in a comment, makes the engine decode and hold a whole file at two bytes each. */
function inAscii(code: string): string {
  return code.replace(/[^\0-\x7f]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** V8 looks up each `\p{…}` of a literal as it loads the file, which takes milliseconds. */
function withLatePatterns(code: string): string {
  const patterns = nodesIn(parseBundle(code), ts.isRegularExpressionLiteral).filter(({ text }) =>
    /\\p\{|iu$/.test(text),
  );
  return patterns.reduceRight((text, pattern) => {
    const [, source, flags] = /^\/(.*)\/(\w*)$/.exec(pattern.text) as string[];
    return `${text.slice(0, pattern.getStart())}RegExp(${JSON.stringify(source)}, "${flags}")${text.slice(pattern.end)}`;
  }, code);
}

const restored = (code: string): string => inAscii(restoreConstants(restoreClassNames(code)));

const internalNames = internalMemberNames();

const aliasesWithoutComments: NonNullable<Options['esbuildPlugins']>[number] = {
  name: 'aliases without comments',
  setup: (build) =>
    build.onLoad({ filter: /aliases\.txt$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(/^(#.*)?\r?\n/gm, ''),
      loader: 'text',
    })),
};

const common: Options = {
  format: ['esm', 'cjs'],
  target: 'es2022',
  // Without both, the CommonJS entries duplicate modules and lose class fields.
  splitting: true,
  treeshake: true,
  plugins: [{ name: 'restore', renderChunk: (code) => ({ code: restored(code) }) }],
  removeNodeProtocol: false,
};

const engine: Options = {
  ...common,
  plugins: [{ name: 'restore', renderChunk: (code) => ({ code: withLatePatterns(restored(code)) }) }],
  esbuildOptions(options, { format }) {
    options.mangleProps = internalNames;
    // Nothing imports the command, so one format is enough.
    if (format === 'cjs') options.entryPoints = library;
  },
};

export default defineConfig([
  {
    ...engine,
    entry: { ...library, cli: command },
    esbuildPlugins: [aliasesWithoutComments, optionalCode(Object.values(library), command)],
    dts: { entry: { ...library, ...lite } },
    // The builds run side by side.
    clean: ['!lite.{js,cjs}', '!staged/**'],
  },
  // What Node itself imports.
  {
    ...engine,
    entry: library,
    outDir: 'dist/staged',
    format: 'esm',
    treeshake: false,
    clean: true,
    plugins: [...(engine.plugins ?? []), stages],
    esbuildPlugins: [aliasesWithoutComments, wholeFromTheStart(Object.values(library))],
  },
  // A build of its own makes lite one file, which loads nothing of the engine.
  { ...common, entry: lite },
]);
