import { quantile } from './driver.ts';

const samples = new Map<string, number[]>();

export function note(name: string, value: number): void {
  samples.set(name, [...(samples.get(name) ?? []), value]);
}

/** Prints the medians of two series and their ratio. A miss fails the run. */
export function compare(measure: string, ours: string, theirs: string, target?: number): void {
  const [a, b] = [ours, theirs].map((name) => quantile(samples.get(name) ?? [], 0.5)) as [number?, number?];
  if (a === undefined || b === undefined) return;
  const isMissed = target !== undefined && a / b > target;
  if (isMissed) process.exitCode = 1;
  const figures = [a, b].map((value) => value.toLocaleString('en', { maximumSignificantDigits: 3 }));
  console.log(
    `| ${[measure, ...figures, (a / b).toPrecision(3), target ?? '', isMissed ? 'missed' : ''].join(' | ')} |`,
  );
}
