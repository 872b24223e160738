import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** These have configurations of their own. */
const SEPARATE = ['test/conformance', 'test/integration'];

/** Files that spend their time in other processes, in the compiler, on very large data, or on many generated cases. */
const SLOW = [
  /\.slow\.test\.ts$/,
  /^test\/(cli|docs|properties\/crossed)\//,
  /^test\/node\/(processes|save\/save-graph|load\/load-graph)\./,
  /^test\/read\/(depth|declared-types-generated|construct\/evolution|convert\/back-references)\./,
  /^test\/(public-api|api\/check-graph|lite\/agreement|write\/trace\/placement|write\/emit\/limits)\./,
];

/** What outlasts a file: the default registry, permanent options, globals, flags of the engine, and the hooks of a shared helper. */
const LEAVES_STATE = [
  /(?<![.\w'"`])(register(Class|Classes|ClassesOf|Enum|Value)\(|@serializable|defaultRegistry\(|currentDefaults\()/,
  /(add|remove)Permanent|vi\.(mock|doMock|resetModules|stubGlobal|useFakeTimers)\(/,
  /^afterAll\(|setFlagsFromString/m,
  /^\/\/ Needs a process of its own/m,
];

const IMPORT = /(?:from |import ?\(?)'(\.[^']*)'/g;

/** The text of a test file and of the helpers that it imports, and whether any of them reaches into `src`. */
function inspect(path) {
  const paths = new Set([path]);
  let text = '';
  let isInternal = false;
  for (const each of paths) {
    const source = readFileSync(join(root, each), 'utf8');
    text += source;
    for (const [, specifier] of source.matchAll(IMPORT)) {
      const target = posix.join(posix.dirname(each), specifier);
      const helper = [target.replace(/\.js$/, '.ts'), target].find((name) => existsSync(join(root, name)));
      if (target.startsWith('src/')) isInternal = true;
      else if (helper !== undefined) paths.add(helper);
    }
  }
  return {
    path,
    isInternal,
    isSlow: SLOW.some((pattern) => pattern.test(path)),
    needsIsolation: LEAVES_STATE.some((sign) => sign.test(text)),
  };
}

/** The paths of the files in a folder of the project, at any depth, but for the separate suites. */
export function* filesUnder(folder) {
  for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
    const path = posix.join(folder, entry.name);
    if (entry.isDirectory() && !SEPARATE.includes(path)) yield* filesUnder(path);
    else if (entry.isFile()) yield path;
  }
}

/** Every test file, with what decides which command runs it and in which process. */
export const testFiles = () => [...filesUnder('test')].filter((path) => path.endsWith('.test.ts')).map(inspect);
