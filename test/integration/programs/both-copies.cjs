const assert = require('node:assert/strict');
const commonJs = require('json-io-ts');
const { loadGraphSync } = require('json-io-ts/node');

async function compareCopies() {
  const esm = await import('json-io-ts');
  const { checkTeam, createTeam } = await import('./team.mjs');
  assert.notEqual(esm.toJson, commonJs.toJson);
  for (const [name, exported] of [...Object.entries(esm), ...Object.entries(commonJs)]) {
    if (/^[A-Z]/.test(name) && typeof exported === 'function') assert.equal(exported.name, name);
  }
  checkTeam(commonJs.toObjects(commonJs.toJson(createTeam(), new esm.WriteOptionsBuilder().prettyPrint().build())));
  assert.throws(
    () => commonJs.toObjects('{'),
    (error) => error instanceof esm.JsonIoError,
  );
  assert.throws(
    () => loadGraphSync('missing.json'),
    (error) => error instanceof esm.JsonIoError,
  );

  for (const lite of [require('json-io-ts/lite'), await import('json-io-ts/lite')]) {
    assert.equal(lite.JsonIoError.name, 'JsonIoError');
    assert.deepEqual(lite.toObjects(esm.toJson(new Set([1n]))), new Set([1n]));
    assert.throws(
      () => lite.toObjects('{'),
      (error) => error instanceof esm.JsonIoError,
    );
    assert.throws(
      () => esm.toObjects('{'),
      (error) => error instanceof lite.JsonIoError,
    );
  }

  const labels = new esm.CaseInsensitiveMap([['Key', 1]]);
  assert.equal(commonJs.toObjects(commonJs.toJson(labels)).get('KEY'), 1);
  assert.equal(commonJs.toObjects('{"Key":1}', null, esm.mapOf(String, Number, esm.CaseInsensitiveMap)).get('KEY'), 1);
  const json = '{"@id":7,"@type":"Absent","price":1.50,"self":{"@ref":7}}';
  assert.equal(
    commonJs.toJson(esm.toObjects(json, new commonJs.ReadOptionsBuilder().returnAsNativeJsonObjects().build())),
    json,
  );
  console.log('agree');
}

compareCopies();
