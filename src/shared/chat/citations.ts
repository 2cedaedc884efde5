import type { Source } from '../contract/chat.ts';

/** `[§12]`, `[3]`, `[§4, §9]`, or a `§12` that lost its brackets. */
export const CITATION = /\[§? ?\d+(?: ?[,;–-] ?§? ?\d+)*\](?!\()|§ ?\d+/g;

export const passageMark = (id: number): string => `§${id + 1}`;

export const passageIdOf = ({ mark }: Source): number | undefined =>
  mark.startsWith('§') ? Number(mark.slice(1)) - 1 : undefined;

export function marksIn(citation: string): string[] {
  const prefix = citation.includes('§') ? '§' : '';
  return (citation.match(/\d+/g) ?? []).map((number) => prefix + number);
}

/** A reply as it should read elsewhere, where the numbers of passages mean nothing. */
export function withoutPassageMarks(text: string): string {
  return text.replace(new RegExp(String.raw`^(?:\[§\d+\] )+| ?(?:${CITATION.source})`, 'gm'), (citation) =>
    citation.includes('[§') ? '' : citation,
  );
}
