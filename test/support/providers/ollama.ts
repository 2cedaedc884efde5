import { OVERLOADED, USAGE, type Dialect } from './dialect.ts';

const line = (message: object) => ({ message: { role: 'assistant', content: '', ...message }, done: false });

export const ollama: Dialect = {
  contentType: 'application/x-ndjson',
  encode: (event) => `${JSON.stringify(event)}\n`,
  error: (error) => ({ error }),

  events({ reasoning = [], text = [], calls = [], ending = 'stop' }) {
    const events = [
      ...reasoning.map((thinking) => line({ thinking })),
      ...text.map((content) => line({ content })),
      ...calls.map(({ id, ...call }) => line({ tool_calls: [{ id, function: call }] })),
    ];
    if (ending === 'early') return events;
    if (ending === 'error') return [...events, { error: OVERLOADED }];
    return [
      ...events,
      {
        ...line({}),
        done: true,
        done_reason: ending,
        prompt_eval_count: USAGE.input,
        eval_count: USAGE.output,
      },
    ];
  },

  read({ messages, tools = [], options, think }) {
    const by = (role: string) => messages.filter((message) => message.role === role);
    return {
      system: by('system')[0]?.content,
      text: by('user')
        .map(({ content }) => content)
        .join(''),
      images: by('user').flatMap(({ images = [] }) => images),
      tools: tools.map((tool) => tool.function.name),
      calls: by('assistant').flatMap(({ tool_calls = [] }) => tool_calls.map((call) => call.function)),
      results: by('tool').map(({ tool_name, content }) => [tool_name, content]),
      replayed: by('assistant')[0]?.thinking,
      maxTokens: options.num_predict,
      thinks: think,
    };
  },
};
