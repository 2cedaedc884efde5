import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Hunk, TextRange } from '../../../src/shared/text/range.ts';

export interface Sentence {
  text: string;
  /** The corrections of each annotator. */
  references: Hunk[][];
}

const linesOf = (path: string): string[] => readFileSync(path, 'utf8').trimEnd().split('\n');

/** Joins tokens as a writer would have typed them. */
export const detokenise = (tokens: string[]): string =>
  tokens
    .join(' ')
    .replace(/ (?=[.,;:!?%)]|(?:n't|'(?:s|d|m|ll|re|ve))\b)|(?<=[($]) /gi, '')
    .replace(/" (.*?) "/g, '"$1"');

function locate(tokens: string[], text: string): TextRange[] {
  let end = 0;
  return tokens.map((token) => {
    const start = text.indexOf(token, end);
    if (start < 0) throw new Error(`“${token}” is not in “${text}”.`);
    end = start + token.length;
    return { start, end };
  });
}

/** Reads the M2 format. `originals` are the sentences before tokenising, where the data set has them. */
function readM2(path: string, originals?: string[]): Sentence[] {
  const blocks = readFileSync(path, 'utf8').trim().split(/\n\n+/);
  return blocks.map((block, index) => {
    const [source = '', ...annotations] = block.split('\n');
    const tokens = source.slice(2).trim().split(/\s+/);
    const text = originals?.[index] ?? detokenise(tokens);
    const places = locate(tokens, text);
    const references = new Map<string | undefined, Hunk[]>();
    for (const annotation of annotations) {
      const [span = '', , correction = '', , , annotator] = annotation.slice(2).split('|||');
      const [from = -1, to = -1] = span.split(' ').map(Number);
      const edits = references.get(annotator) ?? [];
      references.set(annotator, edits);
      if (from < 0) continue;
      const start = places[from]?.start ?? text.length;
      const end = to > from ? (places[to - 1]?.end ?? text.length) : start;
      edits.push({ start, end, text: ` ${correction} ` });
    }
    return { text, references: references.size > 0 ? [...references.values()] : [[]] };
  });
}

export const readCweb = (folder: string): Sentence[] =>
  ['G', 'S'].flatMap((part) => {
    const stem = join(folder, 'gec/cweb', `CWEB-${part}.dev`);
    return readM2(`${stem}.m2`, linesOf(`${stem}.source`));
  });

export const readJfleg = (folder: string): Sentence[] => readM2(join(folder, 'gec/jfleg/dev.ref.m2'));

export const readNovel = (folder: string): string[] =>
  linesOf(join(folder, 'prose/pride-and-prejudice.txt')).filter((line) => line.trim() !== '');
