// What must hold under every test runner. Each scenario is given the library as that runner loaded it.
const assert = require('node:assert/strict');
const { mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

const CYCLE = '{"@id":1,"at":{"@type":"Date","value":3},"self":{"@ref":1}}';

function cycleAt(at) {
  const graph = { at };
  graph.self = graph;
  return graph;
}

function roundTrips({ toJson, toObjects, registerClass, deepCopy, formatJson }) {
  class Note {
    text = `é€😀\ud800 ${'plain '.repeat(20_000)}`;
    tags = new Map([['set', new Set([2n ** 70n, undefined, /a/g])]]);
    bytes = Uint8Array.of(1, 2, 255);
    cause = new RangeError('far');
    self = this;
  }
  registerClass(Note, { replace: true });
  const json = toJson(new Note());
  for (const copy of [
    toObjects(json),
    toObjects(formatJson(json)),
    toObjects(Buffer.from(json)),
    deepCopy(new Note()),
  ]) {
    assert.ok(copy instanceof Note && copy.self === copy && copy.cause instanceof RangeError);
    assert.equal(copy.text, new Note().text);
    assert.equal(toJson(copy), json);
  }
  assert.throws(() => toObjects('[1 2]'), { code: 'SYNTAX' });
}

/** `clock` has `install()`, `advance(ms)` and `restore()`. */
function datesSurvive({ toJson, toObjects, registerClass }, clock) {
  const dates = [new Date(3)];
  const expectDates = () => {
    dates.push(new Date(3));
    for (const date of dates) assert.equal(toJson(cycleAt(date)), CYCLE);
    const { at } = toObjects(CYCLE);
    assert.ok(at instanceof Date && at.getTime() === 3);
  };
  class Visit {
    at = new Date(3);
  }
  const expectVisit = () => {
    assert.equal(toJson(new Visit()), '{"@type":"Visit","at":3}');
    assert.ok(toObjects('{"@type":"Visit","at":3}').at instanceof Date);
    assert.equal(toObjects('3', null, Date).getTime(), 3);
  };
  for (const isFirst of [true, false]) {
    clock.install();
    try {
      if (isFirst) registerClass(Visit, { fields: () => ({ at: Date }), replace: true });
      expectDates();
      expectVisit();
    } finally {
      clock.restore();
    }
    expectDates();
    expectVisit();
  }
}

async function streamsAndFilesSettle({ readJsonLines }, { GraphCache, loadGraph, saveGraph }, clock) {
  const directory = mkdtempSync(join(tmpdir(), 'json-io-clock-'));
  clock.install();
  try {
    const source = (async function* () {
      yield '1\n2\n';
    })();
    let sum = 0;
    for await (const number of readJsonLines(source)) {
      sum += number;
      clock.advance(1000);
    }
    assert.equal(sum, 3);
    await saveGraph(join(directory, 'a.json.gz'), cycleAt(new Date(3)));
    assert.equal((await loadGraph(join(directory, 'a.json.gz'))).self.at.getTime(), 3);
    const cache = new GraphCache({ directory, ttl: 1000 });
    await cache.getOrCompute('now', () => new Date());
    assert.equal((await cache.get('now')).getTime(), Date.now());
    clock.advance(1000);
    assert.equal(await cache.has('now'), false);
  } finally {
    clock.restore();
    rmSync(directory, { recursive: true });
  }
}

module.exports = { roundTrips, datesSurvive, streamsAndFilesSettle };
