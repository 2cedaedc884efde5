import { randomUUID } from 'node:crypto';
import type { ChatRequest, Message as OllamaMessage, Ollama } from 'ollama/browser';
import { z } from 'zod';
import { isLoopback } from './network.ts';
import { connectionProblem, ollamaProblem } from './ollama-problems.ts';
import type { Fetch, Message, Model, ModelEvent, ModelRequest, Provider } from './provider.ts';

export interface OllamaOptions {
  address: URL;
  /** The largest window to ask for. Memory grows with it, so a model's own maximum is seldom wanted. */
  contextLength?: number;
  fetch: Fetch;
}

const DEFAULT_CONTEXT_LENGTH = 8192;
const WINDOW_IF_UNKNOWN = 4096;
const KEEP_ALIVE = '15m';

// The client's types leave out the cloud fields and mistake `model_info` for a Map.
const Listed = z.object({ name: z.string(), remote_host: z.string().optional() });
const Shown = z.object({
  model_info: z.record(z.string(), z.unknown()).nullish(),
  capabilities: z.array(z.string()).nullish(),
  remote_host: z.string().optional(),
});

function trainedWindow(info: Record<string, unknown>): number {
  const key = `${String(info['general.architecture'])}.context_length`;
  const length = info[key] ?? Object.entries(info).find(([name]) => name.endsWith('.context_length'))?.[1];
  return typeof length === 'number' && length > 0 ? length : WINDOW_IF_UNKNOWN;
}

function toOllama(message: Message): OllamaMessage {
  const { role, content } = message;
  return {
    role,
    content,
    ...(role === 'user' && {
      images: message.images?.map(({ bytes }) => Buffer.from(bytes).toString('base64')),
    }),
    ...(role === 'assistant' && {
      tool_calls: message.toolCalls?.map(({ id, ...call }) => ({ id, function: call })),
    }),
    ...(role === 'tool' && { tool_name: message.call.name, tool_call_id: message.call.id }),
  };
}

export function ollamaProvider({ address, contextLength, fetch }: OllamaOptions): Provider {
  /**
   * A client for each request, because the client's own abort does nothing before the first byte.
   * The browser build, because the Node one uploads any file that an image string happens to name.
   */
  async function connect(signal: AbortSignal): Promise<Ollama> {
    const { Ollama } = await import('ollama/browser');
    return new Ollama({
      host: address.href,
      fetch: (input, init) =>
        fetch(input, { ...init, signal }).catch((error: unknown) => {
          throw connectionProblem(address, error);
        }),
    });
  }

  async function send<T>(
    signal: AbortSignal,
    request: (client: Ollama) => Promise<T>,
    model?: string,
  ): Promise<T> {
    try {
      return await request(await connect(signal));
    } catch (error) {
      signal.throwIfAborted();
      throw ollamaProblem(error, model);
    }
  }

  function remoteOf(id: string, remoteHost: string | undefined): string | undefined {
    if (remoteHost !== undefined || /[:-]cloud$/i.test(id)) return 'Ollama Cloud';
    return isLoopback(address) ? undefined : `Ollama at ${address.hostname}`;
  }

  async function* chat(request: ChatRequest, signal: AbortSignal): AsyncGenerator<ModelEvent> {
    try {
      for await (const part of await (await connect(signal)).chat({ ...request, stream: true })) {
        const { thinking, content, tool_calls } = (part.message as typeof part.message | undefined) ?? {};
        if (thinking) yield { type: 'reasoning', text: thinking };
        if (content) yield { type: 'text', text: content };
        for (const { function: called } of tool_calls ?? []) {
          const call = { id: randomUUID(), name: called.name, arguments: { ...called.arguments } };
          yield { type: 'tool-call', call };
        }
        if (part.done) yield { type: 'finish', reason: part.done_reason === 'length' ? 'length' : 'stop' };
      }
    } catch (error) {
      throw ollamaProblem(error, request.model);
    }
  }

  return {
    list: (signal) =>
      send(signal, async (client) => {
        const models = z.array(Listed).parse((await client.list()).models);
        return models
          .filter(({ name }) => !/embed|minilm|\bbge-/i.test(name))
          .map(({ name, remote_host }) => ({ id: name, remote: remoteOf(name, remote_host) }));
      }),

    async open(model, signal): Promise<Model> {
      const shown = await send(signal, async (client) => Shown.parse(await client.show({ model })), model);
      const window = Math.min(trainedWindow(shown.model_info ?? {}), contextLength ?? DEFAULT_CONTEXT_LENGTH);
      const can = (ability: string): boolean => shown.capabilities?.includes(ability) ?? false;
      // A change in any of these reloads the model. Without the two flags Ollama cuts long input silently.
      const steady = { model, keep_alive: KEEP_ALIVE, truncate: false, shift: false };
      return {
        window,
        remote: remoteOf(model, shown.remote_host),
        abilities: { tools: can('tools'), vision: can('vision'), thinking: can('thinking') },
        stream: ({ messages, maxTokens, temperature, think, tools }: ModelRequest, signal) =>
          chat(
            {
              ...steady,
              messages: messages.map(toOllama),
              tools: tools?.map(({ name, description, parameters }) => ({
                type: 'function',
                function: { name, description, parameters },
              })),
              think: think && can('thinking'),
              options: { num_ctx: window, num_predict: maxTokens, temperature },
            },
            signal,
          ),
        async preload(signal) {
          await send(
            signal,
            (client) => client.chat({ ...steady, messages: [], options: { num_ctx: window } }),
            model,
          );
        },
      };
    },
  };
}
