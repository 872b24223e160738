import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const here = (path = '') => fileURLToPath(new URL(`./${path}`, import.meta.url));
export const projectRoot = here('../..');
export const tarball = here('node_modules/.tarball/json-io-ts.tgz');
export const esbuild = createRequire(createRequire(import.meta.url).resolve('tsup'))('esbuild');

/** Runs a program to its end and gives its output, which a failure shows too. */
export async function run(program, args, cwd = here()) {
  try {
    return (await promisify(execFile)(program, args, { cwd, env: { ...process.env, NO_COLOR: '1' } })).stdout;
  } catch (failure) {
    throw new Error(`${failure.message}\n${failure.stdout}`);
  }
}

/** Starts a server on a free loopback port, and gives the port. */
export async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

/** A program bundled with the installed package. */
export async function bundled(contents, minify = false) {
  const options = { stdin: { contents, resolveDir: here() }, bundle: true, minify, format: 'esm', write: false };
  return (await esbuild.build(options)).outputFiles[0].text;
}

export const load = (code) =>
  import(/* @vite-ignore */ `data:text/javascript;base64,${Buffer.from(code).toString('base64')}`);
