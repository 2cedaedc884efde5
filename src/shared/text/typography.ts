/** The same for tokens that differ only in the style of their quotes, dashes or ellipsis. */
export function plainForm(text: string): string {
  return text
    .normalize('NFC')
    .replace(/[‘’‚‹›]/g, "'")
    .replace(/[“”„«»]/g, '"')
    .replace(/[-‐‑–—]+/g, '-')
    .replaceAll('…', '...')
    .replaceAll('\u00AD', '');
}

/** Gives new words the curly quotes that the writer's passage uses. `before` is the text to their left. */
export function matchQuotes(words: string, passage: string, before: string): string {
  if (!/[‘’“”]/.test(passage) || /["']/.test(passage)) return words;
  const [open, close] = passage.includes('„') ? ['„', '“'] : ['“', '”'];
  return words.replace(/["']/g, (quote, index: number) => {
    const opens = /^$|[\s([—–]/.test(words[index - 1] ?? before.slice(-1));
    if (quote === '"') return opens ? open : close;
    return opens ? '‘' : '’';
  });
}
