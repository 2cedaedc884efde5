import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';

export interface Refusal {
  status: number;
  code?: string;
  retryAfter?: string;
}

/** A server with OpenAI's API that takes one key, and repeats a wrong one in its error as the real one does. */
export async function startKeyedServer(
  key: string,
  create: (listener: RequestListener) => Server = createServer,
) {
  const state = {
    keys: [] as string[],
    texts: [] as string[],
    refusals: [] as Refusal[],
    reply: (text: string) => text,
    failsLate: false,
    isUp: true,
  };
  const http = create(async (request, response) => {
    if (!state.isUp) return void response.destroy();
    const given = request.headers.authorization?.replace('Bearer ', '') ?? '';
    const send = (status: number, body: object, headers = {}) =>
      void response
        .writeHead(status, { 'content-type': 'application/json', ...headers })
        .end(JSON.stringify(body));
    const isChat = request.url?.endsWith('/chat/completions');
    if (isChat) state.keys.push(given);
    if (key && given !== key)
      return send(401, {
        error: { message: `Incorrect API key provided: ${given}`, code: 'invalid_api_key' },
      });
    if (request.url?.endsWith('/v1/models')) return send(200, { data: [{ id: 'gpt-4o' }] });
    if (!isChat) return send(404, {});

    const text = ((await json(request)) as { messages: { content: string }[] }).messages.at(-1)!.content;
    state.texts.push(text);
    const refusal = state.refusals.shift();
    if (refusal)
      return send(
        refusal.status,
        { error: { message: `No, ${given}.`, code: refusal.code } },
        refusal.retryAfter ? { 'retry-after': refusal.retryAfter } : {},
      );
    const events = [
      { choices: [{ index: 0, delta: { content: state.reply(text) } }] },
      state.failsLate
        ? { error: { message: 'Overloaded', code: 503 } }
        : { choices: [{ index: 0, delta: {}, finish_reason: 'stop' }] },
      { choices: [], usage: { prompt_tokens: 70, completion_tokens: 5 } },
    ];
    response.writeHead(200, { 'content-type': 'text/event-stream' });
    response.end(`${events.map((event) => `data: ${JSON.stringify(event)}\n\n`).join('')}data: [DONE]\n\n`);
  });
  await once(http.listen(0, '127.0.0.1'), 'listening');
  const { port } = http.address() as AddressInfo;
  return Object.assign(state, {
    port,
    baseUrl: `http://127.0.0.1:${port}/v1`,
    close: () => void http.close().closeAllConnections(),
  });
}
