import { create } from 'zustand';
import type { Passage } from '../../shared/passages/read.ts';
import { wordsOf } from '../../shared/text/words.ts';
import type { Page } from '../editor/page.ts';

const PAUSE_MS = 300;
const UNSPACED_SCRIPT =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const WORD = /[\p{L}\p{N}][^\s—–]*/gu;

export const useWordCount = create<number>(() => 0);

export const countWords = (text: string): number =>
  (UNSPACED_SCRIPT.test(text) ? wordsOf(text) : (text.match(WORD) ?? [])).length;

/** Counts only the passages that changed, so typing in a book costs no more than in a note. */
export function keepWordCount({ passages }: Page): void {
  const counts = new WeakMap<Passage, number>();
  let timer: number | undefined;
  function recount(): void {
    timer = undefined;
    let total = 0;
    for (const passage of passages.all()) {
      const words = counts.get(passage) ?? countWords(passage.text);
      counts.set(passage, words);
      total += words;
    }
    useWordCount.setState(total, true);
  }
  passages.onChange(() => (timer ??= window.setTimeout(recount, PAUSE_MS)));
}
