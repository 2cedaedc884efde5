import { asSse, halves, OVERLOADED, SIGNATURE, USAGE, type Dialect } from './dialect.ts';

export const anthropic: Dialect = {
  contentType: 'text/event-stream',
  encode: (event) => `event: ${event['type']}\n${asSse(event)}`,
  error: (message) => ({ type: 'error', error: { type: 'api_error', message } }),

  events({ reasoning = [], text = [], calls = [], ending = 'stop' }) {
    const thoughts = reasoning.map((thinking) => ({ type: 'thinking_delta', thinking }));
    const blocks: [object, object[]][] = [];
    if (thoughts.length > 0) {
      blocks.push([
        { type: 'thinking', thinking: '' },
        [...thoughts, { type: 'signature_delta', signature: SIGNATURE }],
      ]);
      blocks.push([{ type: 'redacted_thinking', data: 'hidden' }, []]);
    }
    if (text.length > 0)
      blocks.push([{ type: 'text', text: '' }, text.map((text) => ({ type: 'text_delta', text }))]);
    for (const { id, name, arguments: given } of calls) {
      const deltas = halves(JSON.stringify(given)).map((partial_json) => ({
        type: 'input_json_delta',
        partial_json,
      }));
      blocks.push([{ type: 'tool_use', id, name, input: {} }, deltas]);
    }
    const events = [
      {
        type: 'message_start',
        message: { id: 'msg_1', role: 'assistant', usage: { input_tokens: USAGE.input } },
      },
      ...blocks.flatMap(([content_block, deltas], index) => [
        { type: 'content_block_start', index, content_block },
        ...deltas.map((delta) => ({ type: 'content_block_delta', index, delta })),
        { type: 'content_block_stop', index },
      ]),
    ];
    if (ending === 'early') return events;
    if (ending === 'error')
      return [...events, { type: 'error', error: { type: 'overloaded_error', message: OVERLOADED } }];
    const stop_reason = {
      stop: calls.length > 0 ? 'tool_use' : 'end_turn',
      length: 'max_tokens',
      filtered: 'refusal',
    }[ending];
    return [
      ...events,
      { type: 'message_delta', delta: { stop_reason }, usage: { output_tokens: USAGE.output } },
      { type: 'message_stop' },
    ];
  },

  read({ system, messages, tools = [], max_tokens, thinking }) {
    const of = (type: string, role = 'user') =>
      messages
        .flatMap((message) => (message.role === role ? message.content : []))
        .filter((part) => part.type === type);
    const calls = of('tool_use', 'assistant');
    return {
      system: system?.[0].text,
      text: of('text')
        .map(({ text }) => text)
        .join(''),
      images: of('image').map(({ source }) => source.data),
      tools: tools.map(({ name }) => name),
      calls: calls.map(({ name, input }) => ({ name, arguments: input })),
      results: of('tool_result').map(({ tool_use_id, content }) => [
        calls.find(({ id }) => id === tool_use_id)?.name,
        content,
      ]),
      replayed: of('thinking', 'assistant')[0]?.signature,
      maxTokens: max_tokens,
      thinks: ['enabled', 'adaptive'].includes(thinking?.type),
    };
  },
};
