import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { bundle } from '../support/bundle.js';

const command = await bundle(new URL('../../src/cli/main.ts', import.meta.url));

/** The command's working folder. */
export const folder = mkdtempSync(join(tmpdir(), 'json-io-cli-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Writes a file into the working folder, and gives its name. */
export function file(name, content) {
  writeFileSync(join(folder, name), content);
  return name;
}

/** Starts the command. Node cannot open a terminal, so the streams named in `terminals` only claim to be one. */
export function start(args, { terminals = [], stdio = 'pipe', through = [] } = {}) {
  const claims = terminals.map((stream) => `--import=data:text/javascript,process.${stream}.isTTY=true`);
  const [program, ...rest] = [...through, process.execPath, ...claims, command, ...args];
  return spawn(program, rest, {
    cwd: folder,
    env: { ...process.env, TERM: 'xterm' },
    stdio,
  });
}

/** What a started command prints, and its exit code. */
export function outcomeOf(child) {
  const printed = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name]?.setEncoding('utf8').on('data', (text) => {
      printed[name] += text;
    });
  }
  // The command may well stop before it has read everything.
  child.stdin?.on('error', () => {});
  return new Promise((resolve) => child.on('close', (code) => resolve({ code, ...printed })));
}

/** Runs the command to its end. */
export function run(args, input = '', terminals = []) {
  const child = start(args, { terminals });
  const outcome = outcomeOf(child);
  child.stdin.end(input);
  return outcome;
}

/** The outcome of a run that went well. */
export const success = (stdout) => ({ code: 0, stdout, stderr: '' });

/** Two people who share a team, which knows them both. */
export const TEAM = `{"@id":1,"@type":"Team","name":"Core","members":[
  {"@id":2,"@type":"Person","name":"Ann","hired":{"@type":"Date","value":1700000000000},"team":{"@ref":1}},
  {"@type":"Person","name":"Bob","boss":{"@ref":2},"team":{"@ref":1}}]}`;
