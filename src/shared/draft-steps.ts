import type { DraftStep } from './contract/keeping.ts';

/** The one step from a list of blocks to the next. With nothing before, it holds them all. */
export function stepBetween(before: string[] | undefined, after: string[]): DraftStep {
  if (!before) return { isWhole: true, start: 0, removed: 0, added: after };
  const shorter = Math.min(before.length, after.length);
  let [start, tail] = [0, 0];
  while (start < shorter && before[start] === after[start]) start++;
  while (start + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return {
    isWhole: false,
    start,
    removed: before.length - start - tail,
    added: after.slice(start, after.length - tail),
  };
}

export function afterStep(blocks: string[], { isWhole, start, removed, added }: DraftStep): string[] {
  return isWhole ? added : blocks.slice(0, start).concat(added, blocks.slice(start + removed));
}
