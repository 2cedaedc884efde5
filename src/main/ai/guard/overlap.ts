import { isRespelling } from '../../../shared/text/likeness.ts';
import { plainForm } from '../../../shared/text/typography.ts';
import { wordsOf } from '../../../shared/text/words.ts';

const STEM = 5;

export const plainWords = (text: string): string[] =>
  wordsOf(text).map((word) => plainForm(word.text).toLowerCase());

/** Short Latin words are mostly grammar, and any two sentences share some. */
export const contentWords = (words: string[]): string[] =>
  words.filter((word) => !/^[a-z']{1,3}$/.test(word));

/** The share of `words` that `others` has too, allowing for endings and typos. */
export function shareFound(words: string[], others: string[]): number {
  const distinct = [...new Set(others)];
  const stems = new Set(distinct.map((word) => word.slice(0, STEM)));
  const isFound = (word: string): boolean =>
    stems.has(word.slice(0, STEM)) ||
    (word.length > 2 && distinct.some((other) => isRespelling(word, other)));
  return words.length === 0 ? 1 : words.filter(isFound).length / words.length;
}

/** Every run of `length` words. */
export const phrases = (words: string[], length: number): string[] =>
  words.slice(length - 1).map((_, index) => words.slice(index, index + length).join(' '));
