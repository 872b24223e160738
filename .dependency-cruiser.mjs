/** Each entry may import only earlier ones. Those in one list are side by side, and may not import each other. */
const ORDERS = {
  src: [
    ...['base', 'collections', 'contracts', 'parse', 'builtins', 'classes', ['write', 'read'], 'declared', 'dialects'],
    ...['options', 'api', 'stream', 'node', ['cli', 'lite'], 'json-io', 'index'],
  ],
  'src/write': ['model', 'text', 'dialect', 'describe', 'plan', 'trace', 'emit', 'fast', 'document-writer', 'inspect'],
  'src/read': [
    'model',
    'plan',
    'containers',
    'construct',
    'values',
    'convert',
    'run',
    'one-pass',
    'document-reader',
    'at-once',
    'data-reader',
  ],
};

const pathOf = (folder, names) => `^${folder}/(${names.join('|')})(/|\\.ts$)`;

function rulesFor([folder, order]) {
  const layers = order.map((layer) => [layer].flat());
  const inOrder = layers.flatMap((layer, index) =>
    layer.map((name) => ({
      name: `${folder}/${name} imports only earlier layers`,
      from: { path: pathOf(folder, [name]) },
      to: { path: `^${folder}/`, pathNot: pathOf(folder, [name, ...layers.slice(0, index).flat()]) },
    })),
  );
  const unlisted = { path: `^${folder}/`, pathNot: pathOf(folder, layers.flat()) };
  return [...inOrder, { name: `everything in ${folder} has a place in the order`, from: unlisted, to: {} }];
}

const rules = [
  { name: 'no import circle', from: {}, to: { circular: true } },
  ...Object.entries(ORDERS).flatMap(rulesFor),
  { name: 'lite imports only base', from: { path: '^src/lite/' }, to: { pathNot: '^src/(lite|base)/' } },
  { name: 'nothing imports lite', from: { pathNot: '^src/lite/' }, to: { path: '^src/lite/' } },
  {
    name: "only node and cli use Node's modules",
    from: { pathNot: '^src/(node|cli)/' },
    to: { dependencyTypes: ['core'] },
  },
  { name: 'every import is found', from: {}, to: { couldNotResolve: true } },
  { name: 'no runtime dependencies', from: {}, to: { path: 'node_modules' } },
];

export default {
  forbidden: rules.map((rule) => ({ ...rule, severity: 'error' })),
  // Without `tsPreCompilationDeps`, type-only imports are not seen.
  options: { tsPreCompilationDeps: true, doNotFollow: { path: 'node_modules' } },
};
