import { EventSourceParserStream } from 'eventsource-parser/stream';
import type { Frame, Transport } from '../../shared/contract/transport.ts';
import { messageOf } from '../../shared/problem.ts';

async function exchange(
  name: string,
  input: unknown,
  signal: AbortSignal,
  onFrame: (frame: Frame) => void,
): Promise<void> {
  const response = await fetch(`/api/${name}`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify({ input }),
    // With no referrer at all, Firefox hides the origin that the server checks.
    referrerPolicy: 'same-origin',
    signal,
  });
  if (!response.ok || !response.body) throw new Error(await response.text());
  const events = response.body
    .pipeThrough(new TextDecoderStream())
    .pipeThrough(new EventSourceParserStream())
    .getReader();
  for (let event = await events.read(); !event.done; event = await events.read()) {
    const frame = JSON.parse(event.value.data) as Frame;
    onFrame(frame);
    if (frame.kind !== 'value') return;
  }
  throw new Error('The connection closed early.');
}

export const httpTransport: Transport = (name, input, onFrame) => {
  const request = new AbortController();
  exchange(name, input, request.signal, onFrame).catch((error: unknown) => {
    if (request.signal.aborted) return;
    onFrame({
      kind: 'problem',
      problem: {
        code: 'disconnected',
        message: 'This page has lost its connection to Stet.',
        hint: 'Copy any unsaved text from it, start Stet again and open the address that it prints.',
        detail: messageOf(error),
      },
    });
  });
  return () => request.abort();
};
