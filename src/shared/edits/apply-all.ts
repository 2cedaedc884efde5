import { readPassages, type Passage } from '../passages/read.ts';
import { applyChange, type Change } from './apply.ts';

/** Reads a passage again after an edit; its place among its block's own passages has not changed. */
export function reader(passage: Passage): () => Passage | undefined {
  const own = (): Passage[] => readPassages(passage.block, () => []);
  const index = own().findIndex(({ pieces }) => pieces[0]?.node === passage.pieces[0]?.node);
  return () => own()[index];
}

/**
 * Makes several changes to one passage, from last to first so that offsets hold. Returns those that were
 * made, in order: one that overlaps another, or whose text no longer stands, is left out.
 */
export function applyChanges<T extends Change>(passage: Passage, changes: T[]): T[] {
  const reread = reader(passage);
  const applied: T[] = [];
  for (const change of changes.toSorted((a, b) => b.start - a.start)) {
    const current = applied.length === 0 ? passage : reread();
    const limit = applied[0]?.start ?? Infinity;
    if (!current || change.end > limit || current.text.slice(change.start, change.end) !== change.original)
      continue;
    applyChange(current, change);
    applied.unshift(change);
  }
  return applied;
}
