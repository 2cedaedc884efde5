import type { ModelList } from '../../shared/contract/models.ts';
import { StetError, toProblem } from '../../shared/problem.ts';
import { ollamaAddress } from './ollama-address.ts';
import { ollamaProvider } from './ollama.ts';
import type { Fetch, Model, Provider } from './provider.ts';
import { supervise, tooQuiet } from './supervise.ts';

const SILENCE_MS = { local: 600_000, remote: 180_000 };
const LOOKUP_MS = 20_000;
// A local server answers one request at a time, so more would only queue ahead of the writer's next action.
const PARALLEL = { local: 1, remote: 4 };

export interface OpenModel extends Model {
  /** `PROVIDER:ID` */
  ref: string;
  parallel: number;
}

async function withinLookupTime<T>(
  signal: AbortSignal,
  look: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const limit = new AbortController();
  const timer = setTimeout(() => limit.abort(tooQuiet(LOOKUP_MS)), LOOKUP_MS);
  try {
    return await look(AbortSignal.any([signal, limit.signal]));
  } finally {
    clearTimeout(timer);
  }
}

/** Finds models by `PROVIDER:ID`. */
export class Models {
  readonly #env: NodeJS.ProcessEnv;
  readonly #providers: Map<string, () => Provider>;

  constructor(env: NodeJS.ProcessEnv, fetch: Fetch) {
    this.#env = env;
    this.#providers = new Map([
      ['ollama', () => ollamaProvider({ address: ollamaAddress(env.OLLAMA_HOST), fetch })],
    ]);
  }

  async list(signal: AbortSignal): Promise<ModelList> {
    const list: ModelList = { models: [], problems: [] };
    for (const [key, provider] of this.#providers) {
      try {
        const found = await withinLookupTime(signal, (signal) => provider().list(signal));
        list.models.push(...found.map((model) => ({ ...model, ref: `${key}:${model.id}` })));
      } catch (error) {
        list.problems.push(toProblem(error));
      }
    }
    return list;
  }

  async open(ref: string, signal: AbortSignal): Promise<OpenModel> {
    const [, key = '', id = ''] = /^([^:]+):(.+)$/.exec(ref) ?? [];
    const provider = this.#providers.get(key);
    if (!provider) {
      throw new StetError({
        code: 'unknown-model',
        message: `“${ref}” does not name a model of a known provider (${[...this.#providers.keys()].join(', ')}).`,
        hint: 'Write it as PROVIDER:ID, such as ollama:qwen3:4b.',
      });
    }
    const model = await withinLookupTime(signal, (signal) => provider().open(id, signal));
    const place = model.remote === undefined ? 'local' : 'remote';
    const configured = Number(this.#env.LLM_TIMEOUT_MS);
    const silenceMs = configured > 0 ? configured : SILENCE_MS[place];
    return {
      ...model,
      ref,
      parallel: PARALLEL[place],
      stream: (request, signal) => supervise(model, request, silenceMs, signal),
    };
  }
}
