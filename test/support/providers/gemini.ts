import { asSse, OVERLOADED, SIGNATURE, USAGE, type Dialect } from './dialect.ts';

const candidate = (parts: object[], finishReason?: string) => ({
  candidates: [{ content: { role: 'model', parts }, finishReason, index: 0 }],
});

export const gemini: Dialect = {
  contentType: 'text/event-stream',
  encode: asSse,
  error: (message) => ({ error: { message } }),

  events({ reasoning = [], text = [], calls = [], ending = 'stop' }) {
    const events = [
      ...reasoning.map((text) => ({ text, thought: true })),
      ...text.map((text) => ({ text })),
      ...calls.map(({ name, arguments: args }, index) => ({
        functionCall: { name, args },
        thoughtSignature: index === 0 ? SIGNATURE : undefined,
      })),
    ].map((part) => candidate([part]));
    if (ending === 'early') return events;
    if (ending === 'error')
      return [...events, { error: { code: 503, message: OVERLOADED, status: 'UNAVAILABLE' } }];
    const reason = { stop: 'STOP', length: 'MAX_TOKENS', filtered: 'RECITATION' }[ending];
    const thoughtsTokenCount = reasoning.length;
    const usageMetadata = {
      promptTokenCount: USAGE.input,
      candidatesTokenCount: USAGE.output - thoughtsTokenCount,
      thoughtsTokenCount,
    };
    return [...events, { ...candidate([{ text: '' }], reason), usageMetadata }];
  },

  read({ systemInstruction, contents, tools = [], generationConfig }) {
    const by = (role: string) => contents.flatMap((content) => (content.role === role ? content.parts : []));
    const calls = by('model').filter(({ functionCall }) => functionCall);
    return {
      system: systemInstruction?.parts[0].text,
      text: by('user')
        .map(({ text }) => text)
        .join(''),
      images: by('user').flatMap(({ inlineData }) => inlineData?.data ?? []),
      tools: tools.flatMap(({ functionDeclarations }) => functionDeclarations.map(({ name }) => name)),
      calls: calls.map(({ functionCall }) => ({ name: functionCall.name, arguments: functionCall.args })),
      // All the results must be in the one turn.
      results: contents
        .at(-1)
        .parts.flatMap(({ functionResponse: result }) =>
          result ? [[result.name, result.response.content]] : [],
        ),
      replayed: calls[0]?.thoughtSignature,
      maxTokens: generationConfig.maxOutputTokens,
      thinks: generationConfig.thinkingConfig?.includeThoughts === true,
    };
  },
};
