/** Offsets in UTF-16 code units; `end` is exclusive. */
export interface TextRange {
  start: number;
  end: number;
}

/** A range and the text that takes its place. */
export interface Hunk extends TextRange {
  text: string;
}

export const overlaps = (a: TextRange, b: TextRange): boolean => a.start < b.end && b.start < a.end;

export const covers = (outer: TextRange, inner: TextRange): boolean =>
  outer.start <= inner.start && inner.end <= outer.end;

export const shifted = <T extends TextRange>(range: T, by: number): T => ({
  ...range,
  start: range.start + by,
  end: range.end + by,
});

/** The parts of the ranges that lie in the window, measured from the window's start. */
export function within<T extends TextRange>(ranges: T[], window: TextRange): T[] {
  return ranges
    .filter((range) => overlaps(range, window))
    .map((range) => ({
      ...range,
      start: Math.max(range.start, window.start) - window.start,
      end: Math.min(range.end, window.end) - window.start,
    }));
}

/** Hunks must be in order and must not overlap. */
export function applyHunks(text: string, hunks: Hunk[]): string {
  let result = '';
  let position = 0;
  for (const hunk of hunks) {
    result += text.slice(position, hunk.start) + hunk.text;
    position = hunk.end;
  }
  return result + text.slice(position);
}

/** Where a range stands after the hunks, or undefined if they changed its text. */
export function mapRange(range: TextRange, hunks: Hunk[]): TextRange | undefined {
  let shift = 0;
  for (const hunk of hunks) {
    if (overlaps(hunk, range)) return undefined;
    if (hunk.end <= range.start) shift += hunk.text.length - (hunk.end - hunk.start);
  }
  return { start: range.start + shift, end: range.end + shift };
}

/** The range without the white space at its ends. */
export function trimmed(text: string, { start, end }: TextRange): TextRange {
  const slice = text.slice(start, end);
  const from = start + slice.length - slice.trimStart().length;
  return { start: from, end: from + slice.trim().length };
}
