/** "1 word", "2,043 passages". */
export const count = (number: number, noun: string): string =>
  `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;

export const listOf = (items: string[]): string => new Intl.ListFormat('en-GB').format(items);

export const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
