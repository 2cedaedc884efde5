import { StetError } from '../../shared/problem.ts';

export const MAX_MEGABYTES = 50;
export const MAX_BYTES = MAX_MEGABYTES * 1024 * 1024;
/** Chromium flattens whatever lies deeper than 512 levels. */
export const MAX_DEPTH = 500;
export const MAX_ELEMENTS = 1_000_000;

export function checkSize(name: string, bytes: number): void {
  if (bytes <= MAX_BYTES) return;
  throw new StetError({
    code: 'file-too-large',
    message: `“${name}” is too large: Stet opens files of up to ${MAX_MEGABYTES} MB.`,
    hint: 'Split it into smaller files.',
  });
}

export const tooDeep = (): StetError =>
  new StetError({
    code: 'nested-too-deep',
    message: `The document is nested more than ${MAX_DEPTH} levels deep.`,
    hint: 'Look in its source for tags that are never closed.',
  });

export const tooManyElements = (): StetError =>
  new StetError({
    code: 'file-too-large',
    message: `The document is too large: it has more than ${MAX_ELEMENTS.toLocaleString('en')} paragraphs and other elements.`,
    hint: 'Split it into smaller files.',
  });
