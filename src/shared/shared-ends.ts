/** How many items two lists share at their starts, and at their ends. */
export function sharedEnds<T>(
  before: ArrayLike<T>,
  after: ArrayLike<T>,
  isSame: (a: T | undefined, b: T | undefined) => boolean = Object.is,
): [head: number, tail: number] {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && isSame(before[head], after[head])) head++;
  while (head + tail < shorter && isSame(before[before.length - 1 - tail], after[after.length - 1 - tail]))
    tail++;
  return [head, tail];
}
