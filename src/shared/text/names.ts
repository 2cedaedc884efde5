// A capitalised word that follows a lower-case word, a comma or a title does not owe its capital to a sentence.
const MID_SENTENCE = /(?<=[\p{Ll}\p{N},;] |\b(?:Mr|Mrs|Ms|Dr|St)\. )\p{Lu}[\p{L}\p{M}]+/gu;

/** The words that the texts use as names. */
export function namesIn(texts: Iterable<string>): string[] {
  const names = new Set<string>();
  for (const text of texts) for (const [name] of text.matchAll(MID_SENTENCE)) names.add(name);
  return [...names];
}
