import type { ProofreaderSettings } from '../../shared/contract/settings.ts';
import type { TextRange } from '../../shared/text/range.ts';

export interface CheckOptions extends ProofreaderSettings {
  /** Words that the document itself uses as names. */
  names: string[];
}

export interface Finding extends TextRange {
  rule: string;
  kind: string;
  explanation: string;
  /** At least one, the likeliest first. */
  replacements: string[];
}

/** `options` is sent only when it differs from the last request's. */
export interface WorkerRequest {
  id: number;
  text: string;
  options?: CheckOptions;
}

export type WorkerReply = { id: number; findings: Finding[] } | { id: number; error: string };
