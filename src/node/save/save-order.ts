import { sharedState } from '../../base/shared-state.js';
import { Turns } from '../../stream/turns.js';
import { attempt, type Disk, realPathOf } from '../disk.js';
import { runAsync, runSync, type Steps, step } from '../steps.js';

/** What a process knows of its saves. A file is known by its real path. */
interface Saves {
  count: number;
  /** The numbers of those that have not ended, the oldest first. */
  readonly pending: Set<number>;
  /** The number of the save that each file holds, for as long as an older save is pending. */
  readonly saved: Map<string, number>;
  /** For each rename that is with the thread pool, a way to have it over with at once. */
  readonly renaming: Map<string, () => void>;
  readonly renameTurns: Pick<Turns<string>, 'take'>;
}

function newSaves(): Saves {
  return { count: 0, pending: new Set(), saved: new Map(), renaming: new Map(), renameTurns: new Turns() };
}

/**
 * A save's place among the calls. Which file a path means is known only later, and a blocking save cannot wait for
 * the others, so the order is kept at the rename: a save that a later one has overtaken leaves the file alone.
 */
export class SaveTicket {
  private readonly saves = sharedState('saves.1', newSaves);
  private readonly number = ++this.saves.count;

  constructor() {
    this.saves.pending.add(this.number);
  }

  /** Renames the temporary file to the path, or removes it if the file there is from a later call. */
  *rename(disk: Disk, temporary: string, path: string): Steps {
    const { renaming, renameTurns } = this.saves;
    const file = yield* realPathOf(disk, path);
    const rename = (): Steps => this.renameUnlessOvertaken(disk, temporary, path, file);
    yield* step(
      () => {
        renaming.get(file)?.();
        runSync(rename());
      },
      () => renameTurns.take(file, () => runAsync(rename())),
    );
  }

  /** Must be called when the save is over, however it went. */
  end(): void {
    const { pending, saved } = this.saves;
    pending.delete(this.number);
    const [oldest = Number.POSITIVE_INFINITY] = pending;
    for (const [file, number] of saved) {
      if (number > oldest) break;
      saved.delete(file);
    }
  }

  private *renameUnlessOvertaken(disk: Disk, temporary: string, path: string, file: string): Steps {
    const { saved, renaming } = this.saves;
    const isOvertaken = (): boolean => (saved.get(file) ?? 0) > this.number;
    if (isOvertaken()) return void (yield* attempt(disk.call('unlink', temporary)));
    let isHurried = false;
    // Whichever of the two renames comes second finds no temporary file.
    const hurry = (): void => {
      runSync(attempt(disk.call('rename', temporary, path), 'ENOENT'));
      isHurried = true;
    };
    if (!renaming.has(file)) renaming.set(file, hurry);
    try {
      yield* disk.call('rename', temporary, path);
    } catch (error) {
      if (!isHurried) throw error;
    } finally {
      if (renaming.get(file) === hurry) renaming.delete(file);
    }
    if (isOvertaken()) return;
    saved.delete(file);
    saved.set(file, this.number);
  }
}
