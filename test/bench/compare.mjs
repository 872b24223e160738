// Usage: npm run bench -- [file.json ...]
// ONLY is a pattern for the cases to run, AGAINST one for the libraries, and ROUNDS the number of turns.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { deepCopy, toJson, toObjects, WriteOptionsBuilder } from 'json-io-ts';
import { loadLibraries } from './libraries.mjs';
import { median, milliseconds, printMachine, printTable, size, times, withTemporaryFile } from './measure.mjs';
import * as shapes from './shapes.mjs';
import { faultOf, ROUNDS, takeTurns } from './turns.mjs';
import { asInstance, asPlainObject, company, plainTree, smallMessage, socialNetwork } from './workloads.mjs';

const libraries = await loadLibraries();
const asItIs = (value) => value;

function entrantsFor(create, { endlessFor } = {}) {
  const [instances, plainObjects] = [create(asInstance), create(asPlainObject)];
  return libraries.map((library) => {
    const value = library.role === 'ours' ? instances : plainObjects;
    return {
      ...library,
      value,
      fault: library.name === endlessFor ? 'does not end in minutes' : faultOf(library, value),
    };
  });
}

const roundTrips =
  (create, settings = {}) =>
  () =>
    takeTurns(entrantsFor(create, settings), settings);

/** Each turn is a process of its own, which reads the entrant's file or, without one, is timed from the import. */
function inFreshProcesses(entrants) {
  const program = fileURLToPath(new URL('first-call.mjs', import.meta.url));
  const turnOf = ({ name, file }) => Number(execFileSync(process.execPath, [program, name, ...(file ? [file] : [])]));
  const rounds = Array.from({ length: ROUNDS }, () => entrants.map(turnOf));
  return entrants.map(({ name, role }, index) => ({ name, role, total: median(rounds.map((round) => round[index])) }));
}

const writesJson = ({ role, fault }) => role !== 'limit' && fault === undefined;

const firstReads = (create) => () =>
  withTemporaryFile((path) => {
    const entrants = entrantsFor(create)
      .filter(writesJson)
      .map((entrant) => ({ ...entrant, file: `${path}.${entrant.name}` }));
    for (const { file, write, value } of entrants) writeFileSync(file, write(value));
    return inFreshProcesses(entrants);
  });

const oneAgainstOne =
  (ours, peer, settings = {}) =>
  () =>
    takeTurns(
      [
        { name: 'json-io-ts', role: 'ours', ...ours() },
        { role: 'peer', ...peer() },
      ].map((entrant) => ({ write: asItIs, read: asItIs, ...entrant })),
      settings,
    );

const copies = (create, settings) =>
  oneAgainstOne(
    () => ({ value: create(asInstance), read: deepCopy }),
    () => ({ name: 'structuredClone', value: create(asPlainObject), read: structuredClone }),
    settings,
  );

function casesOfFile(path) {
  const create = () => JSON.parse(readFileSync(path, 'utf8'));
  return [
    [basename(path), roundTrips(create)],
    [`${basename(path)}, after a full collection`, roundTrips(create, { collectsFully: true })],
    [`${basename(path)} with one Date`, roundTrips(() => ({ ...create(), at: new Date(0) }))],
  ];
}

const repeats = 10_000;
const escaping = () => new WriteOptionsBuilder().escapeHtml().build();

const CASES = [
  ['Company', roundTrips(company)],
  ['Company, after a full collection', roundTrips(company, { collectsFully: true })],
  ['Company, first read', firstReads(company)],
  ['Social network', roundTrips(socialNetwork)],
  ['Social network, after a full collection', roundTrips(socialNetwork, { collectsFully: true })],
  ['Social network, first read', firstReads(socialNetwork)],
  ['Small message, 10,000 times', roundTrips(smallMessage, { repeats })],
  ['Small message, after a full collection', roundTrips(smallMessage, { repeats, collectsFully: true })],
  ['Import and one small round trip', () => inFreshProcesses(entrantsFor(smallMessage).filter(writesJson))],
  [
    'Import and one small cycle',
    () =>
      inFreshProcesses(
        entrantsFor(smallMessage)
          .filter(writesJson)
          .map((each) => ({ ...each, file: '--cycle' })),
      ),
  ],
  ['Small cycle, 10,000 times', roundTrips(shapes.family, { repeats })],
  ['Generated plain tree', roundTrips(plainTree)],
  ...process.argv.slice(2).flatMap(casesOfFile),
  ['htmlparser2 DOM', roundTrips(shapes.htmlDocument, { endlessFor: 'superjson' })],
  ['Babel AST', roundTrips(shapes.syntaxTree)],
  ['Maps whose keys never repeat', roundTrips(shapes.smallMaps)],
  ['Objects whose keys never repeat', roundTrips(shapes.smallDictionaries)],
  ['Objects with numeric keys', roundTrips(shapes.statusCounts)],
  ['Long strings', roundTrips(shapes.longStrings)],
  ['Rows of fractions', roundTrips(shapes.numberRows)],
  ['Instances with a long fraction', roundTrips(shapes.measurements)],
  ['Instances with a long text', roundTrips(shapes.articles)],
  ['Instances made by a factory', roundTrips(shapes.madeByFactory)],
  ['A Float64Array', roundTrips(shapes.samples)],
  ['Bigints, undefined and Sets', roundTrips(shapes.unusualValues)],
  [
    'Ordinary JSON into declared classes',
    oneAgainstOne(
      () => ({ value: shapes.ordersAsJson(), read: (text) => toObjects(text, null, shapes.ORDERS_TYPE) }),
      () => ({
        name: 'JSON.parse and zod',
        value: shapes.ordersAsJson(),
        read: (text) => shapes.ORDERS_SCHEMA.parse(JSON.parse(text)),
      }),
    ),
  ],
  ['deepCopy of the company', copies(company)],
  ['deepCopy of the small message', copies(smallMessage, { repeats })],
  [
    'Options built for each call',
    oneAgainstOne(
      () => ({ value: shapes.family(), write: (value) => toJson(value, escaping()) }),
      (options = escaping()) => ({
        name: 'options built once',
        value: shapes.family(),
        write: (value) => toJson(value, options),
      }),
      { repeats },
    ),
  ],
];

function printResults(title, results) {
  const shown = (figure, format) => (typeof figure === 'number' && !Number.isNaN(figure) ? format(figure) : '');
  const rows = results.map(({ name, fault, write, read, total, bytes }) => [
    name,
    fault ?? shown(write, milliseconds),
    shown(read, milliseconds),
    shown(total, milliseconds),
    shown(total / results[0].total, times),
    shown(bytes, size),
  ]);
  printTable(title, ['Library', 'Write', 'Read', 'Total', 'Against ours', 'Size'], rows);
}

function summaryOf(title, [ours, ...others]) {
  const fastest = (wanted) => {
    const ranked = others.filter(({ role, fault }) => role === wanted && fault === undefined);
    const [best] = ranked.sort((one, other) => one.total - other.total);
    return best === undefined ? '' : `${times(best.total / ours.total)} (${best.name})`;
  };
  return [title, ours.fault ?? milliseconds(ours.total), fastest('peer'), fastest('limit')];
}

printMachine();
const summary = [];
for (const [title, run] of CASES.filter(([title]) => title.match(process.env.ONLY))) {
  const results = await run();
  printResults(title, results);
  summary.push(summaryOf(title, results));
}
printTable('Summary', ['Case', 'Ours', 'Fastest peer, against ours', 'Fastest limit, against ours'], summary);
