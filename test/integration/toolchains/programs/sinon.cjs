const sinon = require('sinon');
const { datesSurvive, streamsAndFilesSettle } = require('./scenarios.cjs');

let fake;
const clock = {
  install() {
    // Node's own streams stand still without the real `nextTick`.
    fake = sinon.useFakeTimers({ toNotFake: ['nextTick'] });
  },
  advance: (ms) => fake.tick(ms),
  restore: () => fake.restore(),
};

clock.install();
const library = require('json-io-ts');
clock.restore();
datesSurvive(library, { ...clock, install: () => (fake = sinon.useFakeTimers()) });
streamsAndFilesSettle(library, require('json-io-ts/node'), clock).then(() => console.log('whole'));
