import { distance } from 'fastest-levenshtein';
import { plainForm } from './typography.ts';

const folded = (word: string): string => plainForm(word).toLowerCase();
const letters = (word: string): string => Array.from(word).sort().join('');

/** From 0 (nothing shared) to 1 (the same but for case and typography). */
export function likeness(a: string, b: string): number {
  const [x, y] = [folded(a), folded(b)];
  return 1 - distance(x, y) / Math.max(x.length, y.length, 1);
}

/** Whether one word could be a slip of the keys for the other. */
export function isRespelling(a: string, b: string): boolean {
  const [x, y] = [folded(a), folded(b)];
  const edits = distance(x, y);
  return edits <= 1 || (edits === 2 && (Math.max(x.length, y.length) > 5 || letters(x) === letters(y)));
}
