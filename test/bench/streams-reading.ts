// Reads a recording straight from its JSON, so that it shares no code, and no mistake, with the adapters or their SDKs.
import { anthropic } from '../support/providers/anthropic.ts';
import { bedrock } from '../support/providers/bedrock.ts';
import type { Dialect } from '../support/providers/dialect.ts';
import { gemini } from '../support/providers/gemini.ts';
import { openAi } from '../support/providers/openai.ts';

export interface Reading {
  text: string;
  reasoning: string;
  calls: [string, unknown][];
  /** Those that must go back with the calls. */
  signatures: string[];
  reason?: string;
  usage?: { input: number; output: number };
}

export const emptyReading = (): Reading => ({
  text: '',
  reasoning: '',
  calls: [],
  signatures: [],
  usage: undefined,
});

/** `calls` holds each name and its JSON so far. */
type Reader = (event, reading: Reading, calls: [string, string][]) => void;

const readOpenAi: Reader = ({ choices, usage }, reading, calls) => {
  const { delta = {}, finish_reason } = choices[0] ?? {};
  reading.reasoning += delta.reasoning_content ?? delta.reasoning ?? '';
  for (const part of Array.isArray(delta.content) ? delta.content : [{ text: delta.content }]) {
    reading.text += part.text ?? '';
    for (const { text } of part.thinking ?? []) reading.reasoning += text;
  }
  for (const call of delta.tool_calls ?? [])
    (calls[call.index] ??= [call.function.name, ''])[1] += call.function.arguments ?? '';
  reading.reason = finish_reason ?? reading.reason;
  if (usage) reading.usage = { input: usage.prompt_tokens, output: usage.total_tokens - usage.prompt_tokens };
};

const readAnthropic: Reader = ({ message, content_block, delta = {}, usage }, reading, calls) => {
  if (content_block?.type === 'tool_use') calls.push([content_block.name, '']);
  if (delta.partial_json) calls.at(-1)[1] += delta.partial_json;
  if (delta.signature) reading.signatures.push(delta.signature);
  reading.text += delta.text ?? '';
  reading.reasoning += delta.thinking ?? '';
  reading.reason = delta.stop_reason ?? reading.reason;
  const used = usage ?? message?.usage;
  if (!used) return;
  const input =
    used.input_tokens + (used.cache_creation_input_tokens ?? 0) + (used.cache_read_input_tokens ?? 0);
  reading.usage = { input: input || reading.usage.input, output: used.output_tokens };
};

const readGemini: Reader = ({ candidates, usageMetadata: used }, reading, calls) => {
  for (const { text = '', thought, functionCall, thoughtSignature } of candidates[0].content?.parts ?? []) {
    reading[thought ? 'reasoning' : 'text'] += text;
    if (functionCall) calls.push([functionCall.name, JSON.stringify(functionCall.args ?? {})]);
    if (thoughtSignature) reading.signatures.push(thoughtSignature);
  }
  reading.reason = candidates[0].finishReason ?? reading.reason;
  if (used)
    reading.usage = { input: used.promptTokenCount, output: used.totalTokenCount - used.promptTokenCount };
};

const readBedrock: Reader = (
  { contentBlockStart, contentBlockDelta, messageStop, metadata },
  reading,
  calls,
) => {
  const { text = '', reasoningContent = {}, toolUse } = contentBlockDelta?.delta ?? {};
  if (contentBlockStart?.start.toolUse) calls.push([contentBlockStart.start.toolUse.name, '']);
  if (toolUse) calls.at(-1)[1] += toolUse.input;
  if (reasoningContent.signature) reading.signatures.push(reasoningContent.signature);
  reading.text += text;
  reading.reasoning += reasoningContent.text ?? '';
  reading.reason = messageStop?.stopReason ?? reading.reason;
  if (metadata) reading.usage = { input: metadata.usage.inputTokens, output: metadata.usage.outputTokens };
};

const READERS: [RegExp, Dialect, Reader][] = [
  [/^choices$/, openAi, readOpenAi],
  [/^candidates$/, gemini, readGemini],
  [/^(?:messageStart|contentBlock)/, bedrock, readBedrock],
  [/^type$/, anthropic, readAnthropic],
];

function plainReason(reason: string): string {
  if (/^(?:stop|end_turn|stop_sequence|tool_calls|tool_use)$/i.test(reason)) return 'stop';
  return /length|max_tokens/i.test(reason) ? 'length' : 'filtered';
}

export function readRecording(events: object[]): [Dialect, Reading] {
  const [, dialect, read] = READERS.find(([field]) => Object.keys(events[0]).some((key) => field.test(key)));
  const reading = emptyReading();
  const calls: [string, string][] = [];
  for (const event of events) read(event, reading, calls);
  reading.calls = calls.map(([name, json]) => [name, JSON.parse(json || '{}')]);
  return [
    dialect,
    {
      ...reading,
      reason: plainReason(reading.reason),
      signatures: calls.length > 0 ? reading.signatures : [],
    },
  ];
}
