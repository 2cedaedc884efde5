import { diffWords } from '../text/diff.ts';
import { likeness } from '../text/likeness.ts';
import { covers, overlaps, shifted, type Hunk, type TextRange } from '../text/range.ts';
import { wordsOf, type Token } from '../text/words.ts';

/** With `like`, the new text is formatted like the character at that offset; without, like its surroundings. */
export interface Edit extends Hunk {
  like?: number;
}

const MAX_PAIRINGS = 40_000;

/** Pairs old words with new ones in order, favouring words that look alike and words with formatting. */
function pairWords(before: Token[], after: Token[], isFormatted: (word: Token) => boolean): [Token, Token][] {
  const score = (a: Token, b: Token): number => 1 + 2 * likeness(a.text, b.text) + (isFormatted(a) ? 0.5 : 0);
  const isSmall = before.length * after.length <= MAX_PAIRINGS;
  const width = after.length + 1;
  const best = new Float64Array(isSmall ? (before.length + 1) * width : 0);
  const at = (i: number, j: number): number => best[i * width + j] ?? 0;
  if (isSmall) {
    for (const [i, a] of [...before.entries()].reverse()) {
      for (const [j, b] of [...after.entries()].reverse()) {
        best[i * width + j] = Math.max(at(i + 1, j), at(i, j + 1), at(i + 1, j + 1) + score(a, b));
      }
    }
  }
  const pairs: [Token, Token][] = [];
  for (let i = 0, j = 0; ;) {
    const [a, b] = [before[i], after[j]];
    if (!a || !b) return pairs;
    if (!isSmall || at(i, j) === at(i + 1, j + 1) + score(a, b)) {
      pairs.push([a, b]);
      i++;
      j++;
    } else if (at(i, j) === at(i + 1, j)) i++;
    else j++;
  }
}

/** Narrows a hunk to the characters that differ. */
function narrowed(original: string, { start, end, text }: Hunk): Hunk {
  const before = Array.from(original.slice(start, end));
  const after = Array.from(text);
  while (before.length > 0 && before[0] === after[0]) {
    start += before.shift()?.length ?? 0;
    after.shift();
  }
  while (before.length > 0 && before.at(-1) === after.at(-1)) {
    end -= before.pop()?.length ?? 0;
    after.pop();
  }
  return { start, end, text: after.join('') };
}

function alignHunk(original: string, hunk: Hunk, spans: TextRange[]): Edit[] {
  if (hunk.start === hunk.end) return [hunk];
  const before = wordsOf(original.slice(hunk.start, hunk.end)).map((word) => shifted(word, hunk.start));
  const touched = spans.filter((span) => overlaps(span, hunk));
  if (touched.every((span) => covers(span, hunk))) {
    // A space or mark that is merely inside a link's edge should not pull new words into the link.
    return before.length > 0 || touched.length === 0
      ? [{ ...hunk, like: hunk.start }]
      : [narrowed(original, hunk)];
  }

  const edits: Edit[] = [];
  let start = hunk.start;
  let from = 0;
  const isFormatted = (word: Token): boolean => touched.some((span) => overlaps(span, word));
  for (const [old, word] of pairWords(before, wordsOf(hunk.text), isFormatted)) {
    edits.push(narrowed(original, { start, end: old.start, text: hunk.text.slice(from, word.start) }));
    const letters = narrowed(original, { start: old.start, end: old.end, text: word.text });
    edits.push({ ...letters, like: Math.min(letters.start, old.end - 1) });
    start = old.end;
    from = word.end;
  }
  edits.push(narrowed(original, { start, end: hunk.end, text: hunk.text.slice(from) }));
  return edits.filter((edit) => edit.start < edit.end || edit.text !== '');
}

/**
 * The smallest edits that turn `original` into `replacement`, such that words which stay keep their
 * formatting and new words take that of the words they replace.
 */
export function alignWords(original: string, replacement: string, spans: TextRange[]): Edit[] {
  return diffWords(original, replacement).flatMap((hunk) => alignHunk(original, hunk, spans));
}
