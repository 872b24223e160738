// Compiles the package as Metro would, and runs the result without the globals that Hermes lacks.
const { readdirSync, writeFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { transformFileSync } = require('@babel/core');
const { datesSurvive, roundTrips } = require('./scenarios.cjs');

const [folder, extension, profile] = process.argv.slice(2);
const dist = dirname(require.resolve('json-io-ts'));
const options = { unstable_transformProfile: profile, enableBabelRuntime: false };
const presets = [[require.resolve('@react-native/babel-preset'), options]];

for (const name of readdirSync(dist).filter((name) => name.endsWith(extension) && name !== 'cli.js')) {
  const { code } = transformFileSync(join(dist, name), { presets, babelrc: false, configFile: false, compact: true });
  writeFileSync(join(folder, name), code);
}

for (const name of ['TextEncoder', 'TextDecoder', 'URL', 'URLSearchParams', 'structuredClone']) delete globalThis[name];
const library = require(join(folder, `index${extension}`));
roundTrips(library);
datesSurvive(library, { install() {}, restore() {} });
console.log('whole');
