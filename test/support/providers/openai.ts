import { asSse, halves, OVERLOADED, USAGE, type Dialect } from './dialect.ts';

export const chunk = (delta: object, finish_reason: string | null = null) => ({
  object: 'chat.completion.chunk',
  choices: [{ index: 0, delta, finish_reason }],
});

export const openAi: Dialect = {
  contentType: 'text/event-stream',
  encode: asSse,
  last: 'data: [DONE]\n\n',
  error: (message) => ({ error: { message, type: 'api_error', param: null, code: null } }),

  events({ reasoning = [], text = [], calls = [], ending = 'stop' }) {
    const events = [
      { choices: [], prompt_filter_results: [] },
      chunk({ role: 'assistant', content: '' }),
      ...reasoning.map((reasoning_content) => chunk({ content: null, reasoning_content })),
      ...text.map((content) => chunk({ content })),
      ...calls.flatMap(({ id, name, arguments: given }, index) => [
        chunk({ tool_calls: [{ index, id, type: 'function', function: { name, arguments: '' } }] }),
        ...halves(JSON.stringify(given)).map((half) =>
          chunk({ tool_calls: [{ index, function: { arguments: half } }] }),
        ),
      ]),
    ];
    if (ending === 'early') return events;
    if (ending === 'error') return [...events, openAi.error(OVERLOADED)];
    const reason = {
      stop: calls.length > 0 ? 'tool_calls' : 'stop',
      length: 'length',
      filtered: 'content_filter',
    }[ending];
    return [
      ...events,
      chunk({}, reason),
      { choices: [], usage: { prompt_tokens: USAGE.input, completion_tokens: USAGE.output } },
    ];
  },

  read({ messages, tools = [], max_tokens, max_completion_tokens, reasoning_effort }) {
    const by = (role: string) => messages.filter((message) => message.role === role);
    const parts = by('user').flatMap(({ content }) =>
      Array.isArray(content) ? content : [{ text: content }],
    );
    const calls = by('assistant').flatMap(({ tool_calls = [] }) => tool_calls);
    return {
      system: by('system')[0]?.content,
      text: parts.map(({ text }) => text).join(''),
      images: parts.flatMap(({ image_url }) => image_url?.url.replace('data:image/png;base64,', '') ?? []),
      tools: tools.map((tool) => tool.function.name),
      calls: calls.map((call) => ({
        name: call.function.name,
        arguments: JSON.parse(call.function.arguments),
      })),
      results: by('tool').map(({ tool_call_id, content }) => [
        calls.find(({ id }) => id === tool_call_id)?.function.name,
        content,
      ]),
      replayed: by('assistant')[0]?.reasoning_content,
      maxTokens: max_tokens ?? max_completion_tokens,
      thinks: reasoning_effort === 'medium',
    };
  },
};
