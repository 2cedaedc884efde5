import type { TextRange } from './range.ts';

/** Stands in a passage's text for something that no edit may touch: an image, a footnote mark, code. */
export const ATOM = '\uFFFC';

export interface Token extends TextRange {
  text: string;
  isWord: boolean;
}

const wordSegmenter = new Intl.Segmenter(undefined, { granularity: 'word' });
const sentenceSegmenter = new Intl.Segmenter(undefined, { granularity: 'sentence' });

// Cut at white space first: the segmenter slows down on long strings, and most words need none of it.
const CHUNK = /\uFFFC|\.{3}|-{2,}|(?:(?!\.{3}|--)[^\s\uFFFC])+/g;
const NEEDS_NO_SEGMENTER = /^(?:[A-Za-z]+|\.{3}|-+)$/;
const WORD_AND_STOP = /^[A-Za-z]+[,.;:!?]$/;
const ABBREVIATION = /(?:\b(?:Mr|Mrs|Ms|Dr|Prof|St|vs|cf|e\.g|i\.e)|(?<!\p{L})\p{Lu})\.\s*$/u;

/** Words, punctuation marks and atoms. White space lies between tokens. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  const add = (token: string, start: number): void => {
    tokens.push({ text: token, start, end: start + token.length, isWord: /[\p{L}\p{N}]/u.test(token) });
  };
  for (const { 0: chunk, index: start } of text.matchAll(CHUNK)) {
    if (NEEDS_NO_SEGMENTER.test(chunk)) add(chunk, start);
    else if (WORD_AND_STOP.test(chunk)) {
      add(chunk.slice(0, -1), start);
      add(chunk.slice(-1), start + chunk.length - 1);
    } else for (const { segment, index } of wordSegmenter.segment(chunk)) add(segment, start + index);
  }
  return tokens;
}

export const wordsOf = (text: string): Token[] => tokenize(text).filter((token) => token.isWord);

export const countAtoms = (text: string): number => text.split(ATOM).length - 1;

/** Ranges that cover the text with no gaps; a sentence owns the white space after it. */
export function sentencesOf(text: string): TextRange[] {
  const sentences: TextRange[] = [];
  let continues = false;
  for (const { segment, index } of sentenceSegmenter.segment(text)) {
    const last = sentences.at(-1);
    if (last && continues) last.end += segment.length;
    else sentences.push({ start: index, end: index + segment.length });
    continues = ABBREVIATION.test(segment);
  }
  return sentences;
}

/** Grows a range that begins or ends inside a word to take in the whole word. */
export function wholeWords(text: string, range: TextRange): TextRange {
  let { start, end } = range;
  for (const token of tokenize(text)) {
    if (token.start < start && start < token.end) start = token.start;
    if (token.start < end && end < token.end) end = token.end;
  }
  return { start, end };
}
