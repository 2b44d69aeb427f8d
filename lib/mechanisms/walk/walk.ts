import type { Slot } from '../../store/slot.ts';
import type { Table } from '../../store/table.ts';

/** Work that is too long for one run. A step can be taken twice, so it must do no harm the second time. */
export interface Walk<Checkpoint extends object> {
  /** Where the checkpoint is stored. */
  slot: Slot<Checkpoint>;
  /** Goes on from a checkpoint, or from the start, and yields a new checkpoint after each step. */
  steps: (from: Checkpoint | undefined) => AsyncIterable<Checkpoint>;
  /** A walk that follows a growing list is never done, and leaves this out. */
  isDone?: (reached: Checkpoint) => boolean;
  /** Asked before each step. */
  shouldStop?: () => boolean;
}

/** Goes on from the stored checkpoint, and stores each new one. Returns false if it had to stop early. */
export async function walk<Checkpoint extends object>(
  table: Table,
  plan: Walk<Checkpoint>,
): Promise<boolean> {
  return walkFrom(table, plan, await table.read((reader) => reader.get(plan.slot)));
}

/** `walk`, for a caller that has read many checkpoints in one round trip. */
export async function walkFrom<Checkpoint extends object>(
  table: Table,
  { slot, steps, isDone = () => false, shouldStop = () => false }: Walk<Checkpoint>,
  from: Checkpoint | undefined,
): Promise<boolean> {
  if (from && isDone(from)) return true;
  if (shouldStop()) return false;
  let stored = JSON.stringify(from);
  for await (const reached of steps(from)) {
    if (JSON.stringify(reached) !== stored) {
      // Of two runs at once the later write stands. That may set the walk back, which only repeats some steps.
      await table.transact(async (transaction) => {
        await transaction.get(slot);
        transaction.put(slot, reached);
      });
      stored = JSON.stringify(reached);
    }
    if (isDone(reached)) return true;
    if (shouldStop()) return false;
  }
  return true;
}
