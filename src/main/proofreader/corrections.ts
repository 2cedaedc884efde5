import { COMMON, EVERYDAY, soundOf, type Vocabulary } from './vocabulary.ts';

export interface Correction {
  word: string;
  /** How far it is from what was typed: 1 for a wrong letter, less for the slips that people often make. */
  slips: number;
  rarity: number;
}

export const EASY_SLIP = 0.5;
const LETTERS = 'abcdefghijklmnopqrstuvwxyz'.split('');
const UNLISTED = 60;
const CONTRACTION = /n't$|'(?:d|m|ll|re|ve)$|^(?:that|there|what|here|s?he|who)'s$/;

const isVowel = (letter = ''): boolean => /[aeiouy]/.test(letter);

/** The cost of the letter at `at` being there in one word and not in the other. */
function gap(word: string, at: number, otherwise: number): number {
  const letter = word.charAt(at);
  return letter === word[at - 1] || /['-]/.test(letter) ? EASY_SLIP : otherwise;
}

/** Damerau-Levenshtein distance, in which a swap, a doubling, an omission and a wrong vowel cost less. */
function slipsBetween(typed: string, meant: string): number {
  const rows: number[][] = [];
  const at = (i: number, j: number): number => rows[i]?.[j] ?? Infinity;
  for (let i = 0; i <= typed.length; i++) {
    const row: number[] = (rows[i] = []);
    for (let j = 0; j <= meant.length; j++) {
      const [a, b] = [typed[i - 1], meant[j - 1]];
      const change = a === b ? 0 : isVowel(a) && isVowel(b) ? 0.8 : 1;
      row[j] = Math.min(
        i + j === 0 ? 0 : Infinity,
        at(i - 1, j - 1) + change,
        at(i - 1, j) + gap(typed, i - 1, isVowel(a) ? 0.8 : 1),
        at(i, j - 1) + gap(meant, j - 1, 0.7),
        a === meant[j - 2] && b === typed[i - 2] ? at(i - 2, j - 2) + EASY_SLIP : Infinity,
      );
    }
  }
  return at(typed.length, meant.length);
}

function* oneEditFrom(word: string): Generator<string> {
  for (let at = 0; at <= word.length; at++) {
    const [head, tail] = [word.slice(0, at), word.slice(at)];
    yield head + tail.slice(1);
    yield head + tail.charAt(1) + tail.charAt(0) + tail.slice(2);
    for (const letter of LETTERS) yield* [head + letter + tail, head + letter + tail.slice(1)];
  }
}

/** "ofthe" lost a space. Two longer words, as in "lakeshore", are a compound and the writer's choice. */
function splits(word: string, vocabulary: Vocabulary): Correction[] {
  const isEveryday = (part: string): boolean =>
    part === 'a' || (part.length > 1 && vocabulary.rarityOf(part) === EVERYDAY);
  return Array.from(word, (_, at) => [word.slice(0, at), word.slice(at)])
    .filter((parts) => parts.every(isEveryday) && parts.some((part) => /^.{2,3}$/.test(part)))
    .map((parts) => ({ word: parts.join(' '), slips: 1, rarity: COMMON }));
}

/** What may have been meant by a lower-case word, the likeliest first. `offered` are Harper's candidates. */
export function correctionsOf(typed: string, offered: string[], vocabulary: Vocabulary): Correction[] {
  const near = [...oneEditFrom(typed)].filter((word) => vocabulary.has(word));
  const words = [...new Set([...offered, ...near, ...vocabulary.soundingLike(typed)])]
    // Harper offers "family's" for "familys", and a possessive is seldom what was meant.
    .filter((word) => word !== typed && (!word.endsWith("'s") || CONTRACTION.test(word)))
    .map((word) => ({
      word,
      slips: slipsBetween(typed, word.toLowerCase()),
      rarity: CONTRACTION.test(word) ? EVERYDAY : (vocabulary.rarityOf(word) ?? UNLISTED),
    }));
  const cost = ({ word, slips, rarity }: Correction): number =>
    slips +
    rarity / 70 +
    (word[0]?.toLowerCase() === typed[0] ? 0 : 0.4) +
    (soundOf(word) === soundOf(typed) ? 0 : 0.2);
  return [...words, ...splits(typed, vocabulary)].sort((a, b) => cost(a) - cost(b));
}
