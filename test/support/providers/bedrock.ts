import { crc32 } from 'node:zlib';
import { halves, OVERLOADED, SIGNATURE, USAGE, type Dialect } from './dialect.ts';

const STRING = 7;

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

const withChecksum = (...parts: Buffer[]) => Buffer.concat([...parts, uint32(crc32(Buffer.concat(parts)))]);

/** One message of AWS's binary event stream. */
function frame(event: object): Uint8Array {
  const [type, payload] = Object.entries(event)[0];
  const kind = type.endsWith('Exception') ? 'exception' : 'event';
  const headers = Buffer.concat(
    Object.entries({ ':message-type': kind, [`:${kind}-type`]: type }).flatMap(([name, value]) => [
      Buffer.from([name.length, ...Buffer.from(name), STRING, 0, value.length]),
      Buffer.from(value),
    ]),
  );
  const body = Buffer.from(JSON.stringify(payload));
  const prelude = withChecksum(uint32(16 + headers.length + body.length), uint32(headers.length));
  return withChecksum(prelude, headers, body);
}

export const bedrock: Dialect = {
  contentType: 'application/vnd.amazon.eventstream',
  encode: frame,
  error: (message) => ({ message }),

  events({ reasoning = [], text = [], calls = [], ending = 'stop' }) {
    const thoughts = [...reasoning.map((text) => ({ text })), { signature: SIGNATURE }];
    const blocks: { start?: object; deltas: object[] }[] = [
      { deltas: reasoning.length > 0 ? thoughts.map((reasoningContent) => ({ reasoningContent })) : [] },
      { deltas: text.map((text) => ({ text })) },
      ...calls.map(({ id, name, arguments: given }) => ({
        start: { toolUse: { toolUseId: id, name } },
        deltas: halves(JSON.stringify(given)).map((input) => ({ toolUse: { input } })),
      })),
    ].filter(({ deltas }) => deltas.length > 0);
    const events = [
      { messageStart: { role: 'assistant' } },
      ...blocks.flatMap(({ start, deltas }, contentBlockIndex) => [
        ...(start ? [{ contentBlockStart: { contentBlockIndex, start } }] : []),
        ...deltas.map((delta) => ({ contentBlockDelta: { contentBlockIndex, delta } })),
        { contentBlockStop: { contentBlockIndex } },
      ]),
    ];
    if (ending === 'early') return events;
    if (ending === 'error') return [...events, { serviceUnavailableException: { message: OVERLOADED } }];
    const stopReason = {
      stop: calls.length > 0 ? 'tool_use' : 'end_turn',
      length: 'max_tokens',
      filtered: 'guardrail_intervened',
    }[ending];
    const usage = {
      inputTokens: USAGE.input,
      outputTokens: USAGE.output,
      totalTokens: USAGE.input + USAGE.output,
    };
    return [...events, { messageStop: { stopReason } }, { metadata: { usage } }];
  },

  read({ system, messages, toolConfig, inferenceConfig, additionalModelRequestFields }) {
    const of = (field: string, role = 'user') =>
      messages
        .flatMap((message) => (message.role === role ? message.content : []))
        .flatMap((part) => part[field] ?? []);
    const calls = of('toolUse', 'assistant');
    return {
      system: system?.[0]?.text,
      text: of('text').join(''),
      images: of('image').map(({ source }) => source.bytes),
      tools: toolConfig?.tools.map(({ toolSpec }) => toolSpec.name) ?? [],
      calls: calls.map(({ name, input }) => ({ name, arguments: input })),
      results: of('toolResult').map(({ toolUseId, content }) => [
        calls.find((call) => call.toolUseId === toolUseId)?.name,
        content[0].text,
      ]),
      replayed: of('reasoningContent', 'assistant')[0]?.reasoningText.signature,
      maxTokens: inferenceConfig.maxTokens,
      thinks: ['enabled', 'adaptive'].includes(additionalModelRequestFields?.thinking?.type),
    };
  },
};
