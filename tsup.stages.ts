// Compiling the library is most of what its import costs. So for Node it is cut into stages, and each but the first
// is compiled when the code before it first asks for one of its names.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Options } from 'tsup';
import ts from 'typescript';
import { SAMPLES } from './tsup.samples.js';
import {
  isAssigned,
  isCalled,
  isEvaluated,
  isFunctionBody,
  isInFunction,
  nodesIn,
  type Statement,
  statementsOf,
} from './tsup.statements.js';

type Declarers = ReadonlyMap<string, Statement>;

/** The last takes all that no sample has come to. */
const NAMES = [...Object.keys(SAMPLES), 'rest'];

/** For each sample, the statements with a function that has run by its end. */
async function usedBySamples(code: string, statements: Statement[]): Promise<Statement[][]> {
  const marked = statements.map(({ node }, index) =>
    nodesIn(node, isFunctionBody).reduceRight(
      (text, body) => {
        const at = body.getStart() + 1 - node.pos;
        return `${text.slice(0, at)}used$.add(${index});${text.slice(at)}`;
      },
      code.slice(node.pos, node.end),
    ),
  );
  const program = `export const used$ = new Set();${marked.join('')}\n//# sourceURL=marked-bundle.js`;
  const library = await import(`data:text/javascript;base64,${Buffer.from(program).toString('base64')}`);
  return Object.values(SAMPLES).map((sample) => {
    sample(library);
    return statements.filter((_, index) => library.used$.has(index));
  });
}

/** Gives each statement the first stage that runs it, exports it, or takes its value. */
function stagesOf(statements: Statement[], declarers: Declarers, used: Statement[][]): Map<Statement, number> {
  const changing = new Set(statements.flatMap(({ mentions }) => mentions.filter(isAssigned).map(({ text }) => text)));
  const stages = new Map<Statement, number>();
  const visited = new Set<Statement>();
  const place = (statement: Statement, stage: number, isRun = false): void => {
    if (isRun ? visited.has(statement) : stages.has(statement)) return;
    if (!stages.has(statement)) stages.set(statement, stage);
    if (isRun) visited.add(statement);
    for (const mention of statement.mentions) {
      const declarer = declarers.get(mention.text);
      if (declarer === undefined) continue;
      if (!isInFunction(mention) || (isRun && (isEvaluated(declarer) || !isCalled(mention)))) place(declarer, stage);
      // A stage is handed the values of the others, and so could not follow a variable that changes.
      if (!changing.delete(mention.text)) continue;
      for (const each of statements) if (each.mentions.some(({ text }) => text === mention.text)) place(each, stage);
    }
  };
  // What calls the library as it loads may do more than give a value.
  const isCallAtLoad = (name: ts.Identifier): boolean =>
    declarers.has(name.text) && isCalled(name) && !isInFunction(name);
  for (const each of statements) if (each.declares.length === 0 || each.mentions.some(isCallAtLoad)) place(each, 0);
  for (const [stage, some] of [...used, statements].entries()) for (const each of some) place(each, stage, true);
  return stages;
}

/**
 * Only Node itself compiles a stage late. `#stages` links them in for whatever lacks its condition `node-addons`, and
 * the two that claim that condition are told apart here.
 */
const LOADER = `
import Module$ from 'node:module';
import * as stages$ from '#stages';
const linked$ = Reflect.get(stages$, 'default');
function stage$(name) {
  if (linked$ !== undefined) return linked$[name];
  // Bun and its bundler.
  if (typeof require === 'function' && require !== globalThis.require) return require('./linked.js').default[name];
  // A test runner's sandbox, outside which a stage would have another Object and another Map.
  if (!(Module$ instanceof Function)) return Module$.createRequire(import.meta.url)('./' + name + '.cjs');
  // The file is read at once, since a program may be unable to later, and not by readFileSync, which tests stub.
  const builtin = process.getBuiltinModule ?? Module$.createRequire(import.meta.url);
  const [fs, { URL, fileURLToPath }] = [builtin('node:fs'), builtin('node:url')];
  const filename = fileURLToPath(new URL(name + '.cjs', import.meta.url));
  const fd = fs.openSync(filename);
  const source = builtin('node:buffer').Buffer.allocUnsafe(fs.fstatSync(fd).size);
  for (let at = 0, count = 1; count > 0 && at < source.length; at += count) count = fs.readSync(fd, source.subarray(at));
  fs.closeSync(fd);
  return (names) => {
    const stage = Object.assign(new Module$(filename), { filename });
    stage._compile(source.toString(), filename);
    return stage.exports(names);
  };
}`;

const LATER = NAMES.slice(1);
const LINKER = [...LATER.map((name) => `import ${name} from './${name}.cjs';`), `export default { ${LATER} };`].join(
  '\n',
);

/** The code of each stage. The first is a module, and each other a CommonJS file that exports one function. */
async function cutIntoStages(code: string): Promise<string[]> {
  const statements = statementsOf(code);
  const declarers = new Map(statements.flatMap((each) => each.declares.map((name) => [name, each] as const)));
  const used = await usedBySamples(code, statements);
  const stages = stagesOf(statements, declarers, used);
  const homeOf = (name: string): number | undefined => stages.get(declarers.get(name) as Statement);
  const statementsIn = (stage: number): Statement[] => statements.filter((each) => stages.get(each) === stage);
  const namesIn = (some: Statement[], isWanted: (home: number) => boolean): string[] => {
    const names = new Set(some.flatMap(({ mentions }) => mentions.map(({ text }) => text)));
    return [...names].filter((name) => declarers.has(name) && isWanted(homeOf(name) as number));
  };
  const getters = NAMES.map((name) => `${name}$`);

  /** A name of a later stage is a variable here, which is filled at its first use. */
  const codeOf = (stage: number): string => {
    const own = statementsIn(stage);
    const variables = namesIn(own, (home) => home > stage).map((name) => `var ${name};`);
    const textOf = ({ node, mentions }: Statement): string =>
      mentions
        .filter(({ text }) => (homeOf(text) ?? 0) > stage)
        .reduceRight((text, mention) => {
          const name = mention.text;
          const key = ts.isShorthandPropertyAssignment(mention.parent) ? `${name}: ` : '';
          const value = `(${name} ??= ${getters[homeOf(name) as number]}().${name})`;
          return text.slice(0, mention.getStart() - node.pos) + key + value + text.slice(mention.end - node.pos);
        }, node.getFullText());
    // V8 compiles a function in brackets at once, which spares one that is sure to run a second parse.
    const sure = stage === 0 ? used[0].filter(({ node }) => ts.isFunctionDeclaration(node)) : [];
    const hoisted = sure.map((each) => `\nconst ${each.declares[0]} = (${textOf(each).trim()});`);
    return [...variables, ...hoisted, ...own.filter((each) => !sure.includes(each)).map(textOf)].join('');
  };

  const loaders = LATER.map((name, index) => {
    const earlier = getters.slice(1, index + 1).map((getter) => `...${getter}()`);
    const given = [...earlier, ...namesIn(statementsIn(index + 1), (home) => home === 0), ...getters.slice(index + 2)];
    return `
const ${name}$load = stage$('${name}');
let ${name}$names;
function ${name}$() {
  return ${name}$names ??= ${name}$load({ ${given.join(', ')} });
}`;
  });

  return NAMES.map((_, stage) => {
    if (stage === 0) return `${LOADER}${loaders.join('')}\n${codeOf(stage)}\n`;
    const taken = [...namesIn(statementsIn(stage), (home) => home < stage), ...getters.slice(stage + 1)];
    const offered = namesIn(
      statements.filter((each) => stages.get(each) !== stage),
      (home) => home === stage,
    );
    // The brackets tell V8 to compile the function at once, and not to parse it twice.
    return `'use strict';\nmodule.exports = (function ({ ${taken} }) {${codeOf(stage)}\nreturn { ${offered} };\n});\n`;
  });
}

/** Cuts the chunk that holds the library. */
export const stages: NonNullable<Options['plugins']>[number] = {
  name: 'stages',
  async renderChunk(code, { path }) {
    if (!code.includes('// src/api/to-json.ts')) return undefined;
    const [first, ...later] = await cutIntoStages(code);
    mkdirSync(dirname(path), { recursive: true });
    for (const [index, text] of later.entries()) writeFileSync(join(dirname(path), `${LATER[index]}.cjs`), text);
    writeFileSync(join(dirname(path), 'linked.js'), LINKER);
    return { code: first };
  },
};
