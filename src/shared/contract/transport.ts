import type { Problem } from '../problem.ts';

/** Every request is answered by frames: any number of values, then an end or a problem. */
export type Frame =
  { kind: 'value'; value: unknown } | { kind: 'end' } | { kind: 'problem'; problem: Problem };

/** Carries one request and returns the function that abandons it. IPC and HTTP each provide one. */
export type Transport = (name: string, input: unknown, onFrame: (frame: Frame) => void) => () => void;

export const IPC = {
  request: 'stet:request',
  cancel: 'stet:cancel',
  frame: 'stet:frame',
  drop: 'stet:drop',
} as const;

export interface Link {
  transport: Transport;
  /** A handle for a file that the writer dropped. A page cannot make up a `File` that has a path. */
  handleFor(file: File): Promise<string | undefined>;
}

/** What the preload script exposes. Only the first claim succeeds, so no later script can get the transport. */
export interface Bridge {
  claim(): Link | undefined;
}
