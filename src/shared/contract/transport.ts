import type { Problem } from '../problem.ts';

/** Every request is answered by frames: any number of values, then an end or a problem. */
export type Frame =
  { kind: 'value'; value: unknown } | { kind: 'end' } | { kind: 'problem'; problem: Problem };

/** Carries one request and returns the function that abandons it. IPC and HTTP each provide one. */
export type Transport = (name: string, input: unknown, onFrame: (frame: Frame) => void) => () => void;

export const IPC = { request: 'stet:request', cancel: 'stet:cancel', frame: 'stet:frame' } as const;

/** What the preload script exposes. Only the first claim succeeds, so no later script can get the transport. */
export interface Bridge {
  claim(): Transport | undefined;
}
