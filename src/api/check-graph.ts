import { JsonIoError } from '../base/error.js';
import { refuseSurplus } from '../contracts/checks.js';
import type { WriteOptions } from '../contracts/specs-and-options.js';
import { resolveWriteOptions } from '../options/defaults.js';
import { CheckingEmitter } from '../write/inspect/checking-emitter.js';
import { CheckingTracer } from '../write/inspect/checking-tracer.js';
import { type GraphProblem, Problems } from '../write/inspect/problems.js';
import { writeContextFor } from '../write/plan/context.js';

export type { GraphProblem };

/** Lists all that a write would refuse or drop, and the classes that are not registered. Empty if the graph comes back whole. */
export function checkGraph(value: unknown, writeOptions?: WriteOptions | null): GraphProblem[];
export function checkGraph(value: unknown, writeOptions?: WriteOptions | null, ...surplus: unknown[]): GraphProblem[] {
  refuseSurplus('checkGraph()', surplus);
  const context = writeContextFor(resolveWriteOptions(writeOptions));
  const problems = new Problems();
  try {
    const graph = new CheckingTracer(context, problems).trace(value, undefined);
    new CheckingEmitter(context, graph, problems).check();
  } catch (thrown) {
    // Some things end the trace, such as a limit.
    if (!(thrown instanceof JsonIoError)) throw thrown;
    problems.list.push({ kind: 'refused', path: thrown.path ?? '$', count: 1, message: thrown.message });
  }
  return problems.list;
}
