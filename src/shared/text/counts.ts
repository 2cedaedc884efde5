import { wordsOf } from './words.ts';

export interface Counts {
  words: number;
  /** Without white space. */
  characters: number;
  minutes: number;
}

// Writers of Chinese and Japanese count characters, and so do Word and LibreOffice.
const IDEOGRAPH = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー]/gu;
const UNSPACED_SCRIPT = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const WORD = /[\p{L}\p{N}][^\s—–]*/gu;
const A_MINUTE = { words: 240, ideographs: 400 };

export function countsOf(text: string): Counts {
  const ideographs = text.match(IDEOGRAPH)?.length ?? 0;
  const rest = ideographs > 0 ? text.replace(IDEOGRAPH, ' ') : text;
  const words = (UNSPACED_SCRIPT.test(rest) ? wordsOf(rest) : (rest.match(WORD) ?? [])).length;
  return {
    words: words + ideographs,
    characters: text.replace(/[\s\uFFFC\uDC00-\uDFFF]+/g, '').length,
    minutes: words / A_MINUTE.words + ideographs / A_MINUTE.ideographs,
  };
}

export function sumOf(all: Counts[]): Counts {
  const sum = { words: 0, characters: 0, minutes: 0 };
  for (const { words, characters, minutes } of all) {
    sum.words += words;
    sum.characters += characters;
    sum.minutes += minutes;
  }
  return sum;
}

export function readingTime(minutes: number): string {
  const whole = Math.ceil(minutes);
  return whole < 60 ? `${whole} min` : `${Math.floor(whole / 60)} h ${whole % 60} min`;
}
