import { JsonIoError } from '../../base/error.js';
import type { PathStep } from '../../base/path.js';
import { limitExceeded, UnplacedError } from '../../base/unplaced-error.js';
import { quote } from '../../base/wording.js';
import { Emitter } from '../emit/emitter.js';
import { FrameKind, type Frames } from '../emit/frames.js';
import type { Graph } from '../model/graph.js';
import type { Label } from '../model/label.js';
import type { Layout, TypeTag, WriteContext } from '../model/model.js';
import { TypeLabels } from '../plan/type-tags.js';
import type { GraphProblem, Problems, Site } from './problems.js';

const CHUNK_SIZE = 1 << 16;

type Note = (kind: GraphProblem['kind'], tag: TypeTag, refusal: UnplacedError) => void;

class CheckingLabels extends TypeLabels {
  note: Note = undefined as never;

  /** Every place is to be counted. */
  override isChecked(tag: TypeTag): boolean {
    return tag.class === undefined;
  }

  override labelFor(tag: TypeTag, isDeclared: boolean): Label {
    try {
      super.labelFor(tag, isDeclared);
      if (!tag.isRegistered && !isDeclared) {
        const remedy = 'Call registerClass() for it, or registerClassesOf(sample).';
        this.note(
          'unregistered',
          tag,
          new UnplacedError('CLASS_NAME', `the class ${quote(tag.name)} is not registered`, remedy),
        );
      }
    } catch (refusal) {
      this.note('refused', tag, refusal as UnplacedError);
    }
    return tag.label;
  }
}

/** An emitter that notes what it would refuse and goes on with the next value. Its text is thrown away. */
export class CheckingEmitter extends Emitter {
  private readonly problems: Problems;
  private readonly maxOutputSize: number;

  constructor(context: WriteContext, graph: Graph, problems: Problems) {
    const labels = new CheckingLabels(context, undefined);
    super(context, graph, labels);
    this.problems = problems;
    this.maxOutputSize = context.options.maxOutputSize;
    labels.note = (kind, tag, refusal) => problems.add(kind, [tag.class, undefined], refusal, () => this.steps());
  }

  /** Goes through the whole graph, unless a limit or a cycle makes that pointless. */
  check(): void {
    for (let size = 0, isComplete = false; !isComplete; size += this.output.length) {
      this.output.length = 0;
      try {
        isComplete = this.run(CHUNK_SIZE);
        if (size + this.output.length > this.maxOutputSize)
          throw this.abort(limitExceeded('maxOutputSize', this.maxOutputSize));
      } catch (thrown) {
        if (!(thrown instanceof JsonIoError)) throw thrown;
        if (['LIMIT_EXCEEDED', 'CYCLE', 'GRAPH_CHANGED'].includes(thrown.code)) return;
      }
    }
  }

  override abort(refusal: UnplacedError): JsonIoError {
    let site: Site = [undefined, undefined];
    this.visitFrames(({ kind, source, index }) => {
      const layout = source as Layout;
      const member = kind === FrameKind.Members ? layout.members[index - 1] : undefined;
      if (member?.step === undefined || (layout.isMap && member.holds !== 'field')) return false;
      site = [layout.plan, member.step];
      return true;
    });
    this.problems.add('refused', site, refusal, () => this.steps());
    return refusal;
  }

  private steps(): PathStep[] {
    const reversed: PathStep[] = [];
    this.visitFrames((frames) => {
      const step = frames.step();
      if (step !== undefined) reversed.push(step);
      return false;
    });
    return reversed.reverse();
  }

  /** Shows each frame from the innermost outward until `visit` returns true, and then puts them back. */
  private visitFrames(visit: (frames: Frames) => boolean): void {
    const { frames } = this;
    const popped: Pick<Frames, 'kind' | 'source' | 'firstSlot' | 'length' | 'expected' | 'index' | 'wrappers'>[] = [];
    for (; frames.size > 0 && !visit(frames); frames.pop()) {
      const { kind, source, firstSlot, length, expected, index, wrappers } = frames;
      popped.push({ kind, source, firstSlot, length, expected, index, wrappers });
    }
    for (const { kind, source, firstSlot, length, expected, index, wrappers } of popped.reverse()) {
      frames.push(kind, source, firstSlot, length, expected);
      frames.index = index;
      frames.wrappers = wrappers;
    }
  }
}
