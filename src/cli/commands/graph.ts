import type { Command } from '../command.js';
import { diagramOf } from '../graph/diagram.js';
import { toDot } from '../graph/dot.js';
import { isTooBigForMermaid, toMermaid } from '../graph/mermaid.js';
import { ObjectGraph } from '../object-graph.js';
import { KEY_OPTIONS, oneOf, TEXT_OPTIONS, wholeNumber } from '../options.js';
import { print, warn } from '../output.js';

const DEFAULT_NODES = 50;
/** Far more than anything can lay out, and few enough for the diagram to fit in a string. */
const MOST_NODES = 100_000;

/** `json-io graph`. */
export const graph: Command = {
  name: 'graph',
  summary: 'Draw the object graph, for Mermaid or Graphviz',
  details: 'The objects nearest to the root are drawn, and a note says how many are left out.',
  options: [
    { name: 'format', value: '<mermaid|dot>', help: 'The diagram language (default: mermaid)' },
    { name: 'max-nodes', value: '<n>', help: `The most objects to draw (default: ${DEFAULT_NODES})` },
    ...KEY_OPTIONS,
    ...TEXT_OPTIONS,
  ],
  conflicts: [['plain', 'meta-prefix']],
  prepare(given, readOptions) {
    const language = oneOf('format', given.get('format') ?? 'mermaid', ['mermaid', 'dot']);
    const maxNodes = wholeNumber('max-nodes', given.get('max-nodes') ?? `${DEFAULT_NODES}`, 1, MOST_NODES);
    return async (input) => {
      const diagram = await diagramOf(ObjectGraph.eachIn(input, readOptions), maxNodes);
      const text = language === 'dot' ? toDot(diagram) : toMermaid(diagram);
      input.progress.end();
      await print(text);
      if (diagram.note !== undefined) warn(`${input.name}: ${diagram.note}. To see more, raise --max-nodes.`);
      if (language === 'mermaid' && isTooBigForMermaid(diagram, text)) {
        warn(`${input.name}: Mermaid refuses a diagram this big by default. Lower --max-nodes, or use --format dot.`);
      }
    };
  },
};
