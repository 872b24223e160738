// Prints the stages that have been compiled after each step. With an argument, it removes the package after the import.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import Module from 'node:module';
import { basename } from 'node:path';

const compiled = [];
const { _compile } = Module.prototype;
Module.prototype._compile = function (source, path) {
  compiled.push(basename(path, '.cjs'));
  return _compile.call(this, source, path);
};

// Newer loaders read the modules themselves this way.
const { readFileSync } = fs;
fs.readFileSync = (path, ...rest) => (/\.js(on)?$/.test(path) ? readFileSync(path, ...rest) : 'stubbed');

const { toJson, toObjects } = await import('json-io-ts');
if (process.argv[2] !== undefined) fs.rmSync(process.argv[2], { recursive: true });

class Point {}
const roundTrip = (value) => assert.deepEqual(toObjects(toJson(value)), value);
const steps = [
  () => roundTrip({ id: 1, tags: ['a'], at: new Date(1) }),
  () => roundTrip(Array.from({ length: 500 }, (_, index) => new Map([[index, new Set([BigInt(index)])]]))),
  () => assert.ok(toObjects('{x: 1}', null, Point) instanceof Point),
];
const after = steps.map((step) => {
  step();
  return compiled.splice(0);
});
console.log(JSON.stringify(after));
