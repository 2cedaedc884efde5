import type { Correction } from './corrections.ts';
import { COMMON, soundOf, type Vocabulary } from './vocabulary.ts';

const PREFIX =
  /^(?:anti|bio|co|eco|inter|micro|mis|multi|nano|non|out|over|post|pre|re|semi|sub|super|un|under|up)/;
const SUFFIX = /(?:less|like|ful|ness|able|wise)$/;
const SHORTEST_PART = 4;

/** Whether an unlisted word is built in the usual way from listed ones: "subsampled", "fretless", "weeklong". */
export function isCoinage(typed: string, nearest: Correction, vocabulary: Vocabulary): boolean {
  const isCommon = nearest.rarity <= COMMON && !nearest.word.includes(' ');
  const soundsRight = nearest.rarity < COMMON && soundOf(nearest.word) === soundOf(typed);
  // "Prepair" looks built too, but a slip from a common word is the likelier.
  if (isCommon && (nearest.slips <= 1 || soundsRight)) return false;
  const isPart = (part: string): boolean => part.length >= SHORTEST_PART && vocabulary.has(part);
  return (
    [PREFIX, SUFFIX].some((affix) => isPart(typed.replace(affix, ''))) ||
    Array.from(typed).some((_, at) => isPart(typed.slice(0, at)) && isPart(typed.slice(at)))
  );
}
