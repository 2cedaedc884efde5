import { applyHunks, type Hunk } from '../../../src/shared/text/range.ts';
import type { Sentence } from './corpora.ts';

export interface Counts {
  right: number;
  wrong: number;
  missed: number;
}

// The references are tokenised, so texts are compared as tokens, whatever their spacing and quotes.
const TOKEN = /n't\b|[\p{L}\p{N}]+?(?=n't\b)|[\p{L}\p{N}]+|\S/gu;
const tokensOf = (text: string): string =>
  (text.replace(/[‘’]/g, "'").replace(/[“”]/g, '"').match(TOKEN) ?? []).join(' ');

/** The annotator's corrections, one or a few in a row, that have the same effect as the edit. */
function matching(text: string, result: string, reference: Hunk[]): Hunk[] | undefined {
  return reference
    .flatMap((_, from) => [1, 2, 3].map((length) => reference.slice(from, from + length)))
    .find((run) => tokensOf(applyHunks(text, run)) === result);
}

/** An edit that changes only spacing cannot be judged by tokens, and counts neither way. */
export function compare(text: string, edits: Hunk[], reference: Hunk[]): Counts {
  const results = new Set(edits.map((edit) => tokensOf(applyHunks(text, [edit]))));
  results.delete(tokensOf(text));
  const runs = [...results].map((result) => matching(text, result, reference));
  const found = runs.filter((run) => run !== undefined);
  return {
    right: found.length,
    wrong: runs.length - found.length,
    missed: reference.length - new Set(found.flat()).size,
  };
}

export const precision = ({ right, wrong }: Counts): number => right / (right + wrong || 1);
export const recall = ({ right, missed }: Counts): number => right / (right + missed || 1);
export const fHalf = ({ right, wrong, missed }: Counts): number =>
  (1.25 * right) / (1.25 * right + wrong + 0.25 * missed || 1);

const lowered = (hunks: Hunk[]): Hunk[] => hunks.map((hunk) => ({ ...hunk, text: hunk.text.toLowerCase() }));

/** For references that leave changes of case unmarked: those then count neither way. */
export const scoreIgnoringCase = (sentences: Sentence[], edits: Hunk[][]): Counts =>
  score(
    sentences.map(({ text, references }) => ({
      text: text.toLowerCase(),
      references: references.map(lowered),
    })),
    edits.map(lowered),
  );

/** As in the M2 scorer, each sentence is judged by the annotator who gives the best running score. */
export function score(sentences: Sentence[], edits: Hunk[][]): Counts {
  let total: Counts = { right: 0, wrong: 0, missed: 0 };
  for (const [index, { text, references }] of sentences.entries()) {
    const totals = references
      .map((reference) => compare(text, edits[index] ?? [], reference))
      .map(({ right, wrong, missed }) => ({
        right: total.right + right,
        wrong: total.wrong + wrong,
        missed: total.missed + missed,
      }));
    total = totals.sort((a, b) => fHalf(b) - fHalf(a) || a.missed - b.missed)[0] ?? total;
  }
  return total;
}
