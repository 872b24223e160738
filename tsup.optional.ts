// Keeps the code that is tagged `@optional` out of a bundle that imports only `toJson` and `toObjects`. Each tagged name
// starts out as `refuseLeftOut`, and every other export is wrapped in a pure call that puts the real code in its place.
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Options } from 'tsup';
import ts from 'typescript';

type Plugin = NonNullable<Options['esbuildPlugins']>[number];

/** The exports that give a program no way to reach optional code. */
const BARE_EXPORTS = [
  ...['toJson', 'toObjects', 'formatJson', 'resolveRefs', 'JsonIoError'],
  ...['CaseInsensitiveMap', 'CaseInsensitiveSet', 'TrackingMap'],
];

const SUPPORT = JSON.stringify(resolve('src/base/optional-code.ts'));
const INCLUDER = 'optional-code';

const isOptional = (node: ts.Node): boolean => ts.getJSDocTags(node).some(({ tagName }) => tagName.text === 'optional');

/** A module with stand-ins for its optional code, and an `include` that undoes them. Undefined if it has none. */
function withStandIns(path: string): string | undefined {
  const text = readFileSync(path, 'utf8');
  if (!text.includes('@optional')) return undefined;
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  const assignments: string[] = [];
  const statements = file.statements.map((statement) => {
    let code = statement.getFullText();
    if (!ts.isFunctionDeclaration(statement) && !ts.isClassDeclaration(statement)) return code;
    const name = statement.name?.text;
    if (isOptional(statement)) {
      const declaration = /^(export )?(function|class) \w+/;
      assignments.push(`${name} = ${name}$;`);
      return `\n${statement.getText().replace(declaration, `$1let ${name} = refuseLeftOut;\n$2 ${name}$$`)}`;
    }
    const methods = ts.isClassDeclaration(statement) ? statement.members.filter(ts.isMethodDeclaration) : [];
    for (const method of methods.filter(isOptional)) {
      const key = method.name.getText();
      assignments.push(`${name}.prototype.${key} = ${name}$${key};`);
      code = code.replace(method.getText(), () => `${key}() { refuseLeftOut(); }`);
      code += `\nfunction ${name}$${text.slice(method.name.getStart(), method.end)}`;
    }
    return code;
  });
  const header = text.includes('function refuseLeftOut') ? '' : `import { refuseLeftOut } from ${SUPPORT};`;
  return `${header}${statements.join('')}\nexport function include() { ${assignments.join(' ')} }`;
}

/** The module whose `whole` includes all optional code, and returns its argument. */
function includerOf(paths: readonly string[]): string {
  return `
    import { isBare, offerCopy } from ${SUPPORT};
    import { toJson, toObjects } from './src/index.ts';
    ${paths.map((path, index) => `import { include as include${index} } from ${JSON.stringify(path)};`).join('\n')}
    export function whole(value) {
      if (isBare()) {
        ${paths.map((_, index) => `include${index}();`).join(' ')}
        offerCopy({ toJson, toObjects });
      }
      return value;
    }`;
}

/** An entry point whose exports, but for the bare ones, bring the optional code with them. */
function wrappedEntry(path: string, names: readonly string[]): string {
  const source = JSON.stringify(path);
  const exports = names.map((name) =>
    BARE_EXPORTS.includes(name)
      ? `export { ${name} } from ${source};`
      : `const ${name}$ = /* @__PURE__ */ whole(all.${name}); export { ${name}$ as ${name} };`,
  );
  return `import { whole } from '${INCLUDER}'; import * as all from ${source};\n${exports.join('\n')}`;
}

/** `libraries` and `command` are the paths of the entry points. */
export function optionalCode(libraries: readonly string[], command: string): Plugin {
  return {
    name: 'optional code',
    setup(build) {
      const sources = readdirSync('src', { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.ts'));
      const modules = new Map(sources.sort().map((name) => [resolve('src', name), withStandIns(resolve('src', name))]));
      const namespace = 'optional';
      const generated = (contents: string) => ({ contents, resolveDir: resolve() });

      build.onResolve({ filter: /./ }, ({ path, kind }) => {
        if (path === INCLUDER) return { path, namespace };
        const isLibrary = kind === 'entry-point' && libraries.some((each) => resolve(each) === resolve(path));
        return isLibrary ? { path, namespace } : undefined;
      });
      build.onLoad({ filter: /./, namespace }, async ({ path }) => {
        if (path === INCLUDER) return generated(includerOf([...modules.keys()].filter((each) => modules.get(each))));
        const { metafile } = await build.esbuild.build({
          entryPoints: [path],
          bundle: true,
          format: 'esm',
          platform: 'node',
          metafile: true,
          write: false,
        });
        return generated(wrappedEntry(resolve(path), Object.values(metafile.outputs)[0].exports));
      });
      build.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const contents =
          path === resolve(command)
            ? readFileSync(path, 'utf8').replace('\n', `\nimport { whole } from '${INCLUDER}'; whole();\n`)
            : modules.get(path);
        return contents === undefined ? undefined : { contents, loader: 'ts' };
      });
    },
  };
}

/** For a build that leaves nothing out: each of its entry points brings the whole library, and offers it to others. */
export function wholeFromTheStart(entries: readonly string[]): Plugin {
  return {
    name: 'whole from the start',
    setup(build) {
      const imports = `import { offerCopy } from ${SUPPORT}; import { toJson, toObjects } from './src/index.ts';`;
      build.onResolve({ filter: new RegExp(`^${INCLUDER}$`) }, ({ path }) => ({ path, namespace: INCLUDER }));
      build.onLoad({ filter: /./, namespace: INCLUDER }, () => ({
        contents: `${imports} offerCopy({ toJson, toObjects });`,
        resolveDir: resolve(),
      }));
      build.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        if (!entries.some((entry) => resolve(entry) === path)) return undefined;
        return { contents: `${readFileSync(path, 'utf8')}\nimport '${INCLUDER}';`, loader: 'ts' };
      });
    },
  };
}
