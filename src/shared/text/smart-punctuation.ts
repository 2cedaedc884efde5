/** Double quotes and single ones, opening and closing. */
const QUOTES: Record<string, string> = {
  de: '„“‚‘',
  cs: '„“‚‘',
  pl: '„”‚’',
  sv: '””’’',
  fi: '””’’',
  fr: '«»‘’',
  ru: '«»„“',
  es: '«»‘’',
  it: '«»‘’',
};
const ENGLISH = '“”‘’';

/** What a typed key becomes, and how many characters before it go. Undefined if it stays as it is. */
export function smartForm(
  key: string,
  before: string,
  language: string,
): { text: string; replaces: number } | undefined {
  // An open backtick begins code, an open brace a merge tag, and an address must stay what it is.
  if (before.split('`').length % 2 === 0 || /\{\{[^}]*$|:\/\/\S*$/.test(before)) return undefined;
  // Dashes alone on a line are on their way to being a horizontal line.
  if (key === '-' && /[^-].*-$/.test(before)) return { text: '—', replaces: 1 };
  if (key === ' ' && /\S\s-$/.test(before)) return { text: '– ', replaces: 1 };
  if (key === '.' && /(?<!\.)\.\.$/.test(before)) return { text: '…', replaces: 2 };
  if (key !== '"' && key !== "'") return undefined;

  const quotes = QUOTES[language.slice(0, 2).toLowerCase()] ?? ENGLISH;
  const [open = '', close = ''] = key === '"' ? quotes.slice(0, 2) : quotes.slice(2);
  const isOpen = open !== close && before.lastIndexOf(open) > before.lastIndexOf(close);
  const last = before.slice(-1);
  // A dash may break off a speech as well as lead into one.
  const opens =
    /^$|[\s([{/]/.test(last) || (/[—–]/.test(last) && !isOpen) || (key === "'" && last === quotes[0]);
  if (opens) return { text: open, replaces: 0 };
  return { text: key === "'" && !isOpen ? '’' : close, replaces: 0 };
}
