const FILLER =
  'The committee met again on a grey afternoon and spoke at length of drains, hedges and the rates.';

/** Paragraphs of 18 words each. */
export const filler = (count: number): string[] => Array.from({ length: count }, (_, n) => `${FILLER} ${n}`);

export const asHtml = (paragraphs: string[]): string => paragraphs.map((text) => `<p>${text}</p>`).join('');
