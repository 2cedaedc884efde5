import type { ModelSummary } from '../../shared/contract/models.ts';

export interface Message {
  role: 'system' | 'user' | 'assistant';
  content: string;
}

export interface ModelRequest {
  messages: Message[];
  maxTokens: number;
  temperature?: number;
  think: boolean;
}

export type FinishReason = 'stop' | 'length' | 'filtered';

/** A stream ends with `finish`, or throws. */
export type ModelEvent =
  { type: 'text' | 'reasoning'; text: string } | { type: 'finish'; reason: FinishReason };

export interface Model {
  /** The tokens that a request and its reply may take together. */
  window: number;
  /** The service that receives the text; absent for a model on this computer. */
  remote?: string;
  stream(request: ModelRequest, signal: AbortSignal): AsyncIterable<ModelEvent>;
  /** Loads the model ahead of its first request, where that takes time. */
  preload?(signal: AbortSignal): Promise<void>;
}

/** One service. Its failures are `StetError`s that a writer can act on. */
export interface Provider {
  list(signal: AbortSignal): Promise<Pick<ModelSummary, 'id' | 'remote'>[]>;
  open(id: string, signal: AbortSignal): Promise<Model>;
}

export type Fetch = typeof globalThis.fetch;
