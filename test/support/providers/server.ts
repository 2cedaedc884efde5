import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import type { Dialect, Script } from './dialect.ts';

export interface Received {
  url: string;
  headers: IncomingHttpHeaders;
  body;
}

export interface Answer extends Script {
  /** Sent as they are, in place of the script's. */
  events?: object[];
  /** Sent with `body`, in place of a stream. */
  status?: number;
  body?: object | string;
  headers?: Record<string, string>;
  /** The connection stays open with no response or after the events, or is dropped after them. */
  after?: 'silence' | 'wait' | 'drop';
}

export interface ServiceServer {
  origin: string;
  /** Every request so far, and those of them that went to the chat path. */
  received: Received[];
  chats: Received[];
  /** The answers to the next chat requests. The last one stays. */
  answers: Answer[];
  /** Answers by path, to anything but chat. */
  routes: Record<string, Answer>;
  /** How many chat requests are still being answered. */
  open: number;
  close(): Promise<void>;
}

function respond(response: ServerResponse, dialect: Dialect, answer: Answer): void {
  const { status = 200, body, headers, after, ending } = answer;
  if (after === 'silence') return;
  if (body !== undefined) {
    response.writeHead(status, { 'content-type': 'application/json', ...headers });
    return void response.end(typeof body === 'string' ? body : JSON.stringify(body));
  }
  response.writeHead(status, { 'content-type': dialect.contentType, ...headers });
  const bytes = Buffer.concat(
    (answer.events ?? dialect.events(answer)).map((event) => Buffer.from(dialect.encode(event))),
  );
  response.write(bytes, () => {
    if (after === 'drop') response.destroy();
    else if (after !== 'wait') response.end(ending === 'early' ? undefined : dialect.last);
  });
}

/** A scripted service on a loopback port, which takes chat requests at `chatPath` only. */
export async function startService(dialect: Dialect, chatPath: RegExp): Promise<ServiceServer> {
  const http = createServer(async (request, response) => {
    const { url = '', headers } = request;
    const sent = await text(request);
    const received = { url, headers, body: sent.startsWith('{') ? JSON.parse(sent) : sent };
    server.received.push(received);
    if (!chatPath.test(url))
      return respond(
        response,
        dialect,
        server.routes[url.split('?')[0]] ?? { status: 404, body: '404 page not found' },
      );
    server.chats.push(received);
    server.open++;
    response.on('close', () => server.open--);
    respond(response, dialect, server.answers.length > 1 ? server.answers.shift() : server.answers[0]);
  });
  await once(http.listen(0, '127.0.0.1'), 'listening');
  const server: ServiceServer = {
    origin: `http://127.0.0.1:${(http.address() as AddressInfo).port}`,
    received: [],
    chats: [],
    answers: [{ text: ['Owls', ' hunt.'] }],
    routes: {},
    open: 0,
    close: () =>
      new Promise((resolve) => {
        http.close(() => resolve());
        http.closeAllConnections();
      }),
  };
  return server;
}
