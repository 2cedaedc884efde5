import { distance } from 'fastest-levenshtein';

// A capitalised word that follows a lower-case word, a comma or a title does not owe its capital to a sentence.
const MID_SENTENCE = /(?<=[\p{Ll}\p{N},;]\s|\b(?:Mr|Mrs|Ms|Dr|Prof|St)\.\s)\p{Lu}[\p{L}\p{M}]+/gu;

/** Among shorter names, one letter is the usual difference between two people. */
const SHORTEST_MISSPELT = 5;
const USES_TO_ESTABLISH = 3;

/** Whether a word is a name with one letter wrong, or two swapped. A plural is no slip. */
export function misspells(word: string, name: string): boolean {
  if (name.length < SHORTEST_MISSPELT || word[0] !== name[0]) return false;
  if (word.replace(/e?s$/, '') === name.replace(/e?s$/, '') || word === `${name}s`) return false;
  const at = word.split('').findIndex((letter, index) => letter !== name[index]);
  const swapped = word.slice(0, at) + word.charAt(at + 1) + word.charAt(at) + word.slice(at + 2);
  return swapped === name || distance(word, name) === 1;
}

function rankedNames(texts: Iterable<string>): [name: string, uses: number][] {
  const uses = new Map<string, number>();
  for (const text of texts) {
    for (const [name] of text.matchAll(MID_SENTENCE)) uses.set(name, (uses.get(name) ?? 0) + 1);
  }
  return [...uses].sort(([, a], [, b]) => b - a);
}

/** Names used so often that their spelling is the writer's choice. */
export const establishedNamesIn = (texts: Iterable<string>): string[] =>
  rankedNames(texts).flatMap(([name, count]) => (count >= USES_TO_ESTABLISH ? [name] : []));

/** The words that the texts use as names, the most used first, without the odd misspelling of one. */
export function namesIn(texts: Iterable<string>): string[] {
  const ranked = rankedNames(texts);
  const established = ranked.filter(([, count]) => count >= USES_TO_ESTABLISH);
  return ranked
    .filter(([word, count]) => count > 1 || !established.some(([name]) => misspells(word, name)))
    .map(([name]) => name);
}
