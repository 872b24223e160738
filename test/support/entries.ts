import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const at = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const readJson = (path) => JSON.parse(readFileSync(at(path), 'utf8'));

const forNode = (conditions) => conditions.node ?? conditions.default;

/** The file behind each name that users import, in the source or in the build. Longer names come first. */
export function entryFiles(isBuild) {
  const { exports, name: packageName } = readJson('package.json');
  const names = Object.entries(readJson('tsconfig.json').compilerOptions.paths).map(([name, [source]]) => [
    name,
    at(isBuild ? forNode(exports[name.replace(packageName, '.')].import) : source),
  ]);
  return Object.fromEntries(names.sort(([one], [other]) => other.length - one.length));
}
