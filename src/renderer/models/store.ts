import { create } from 'zustand';
import type { ModelList } from '../../shared/contract/models.ts';
import { StetError } from '../../shared/problem.ts';
import { BUILTIN } from '../../shared/tasks.ts';
import { engine } from '../connection/connect.ts';
import { useSettings } from '../settings/store.ts';

export const useModels = create<ModelList>(() => ({ models: [], problems: [] }));

export async function refreshModels(): Promise<ModelList> {
  const list = await engine['models.list']();
  useModels.setState(list);
  return list;
}

export const modelName = (ref: string): string =>
  ref === BUILTIN ? 'Built-in proofreader' : ref.slice(ref.indexOf(':') + 1);

/** Loads a model while the writer is still choosing what to ask. Any failure shows when they do ask. */
export function preload(model = useSettings.getState().model): void {
  if (model !== BUILTIN) engine['models.preload']({ model }).catch(() => undefined);
}

/** The chosen model. For work beyond the proofreader, one on this computer stands in; a remote one never does. */
export async function languageModel(): Promise<string> {
  const { model } = useSettings.getState();
  if (model !== BUILTIN) return model;
  const { models, problems } = await refreshModels();
  const local = models.find(({ remote }) => remote === undefined);
  if (local) return local.ref;
  const [cause] = problems;
  throw new StetError({
    code: 'needs-model',
    message: `This needs a language model. ${cause?.message ?? (models.length > 0 ? 'None is on this computer.' : 'Ollama has none yet.')}`,
    hint: cause?.hint ?? 'Run “ollama pull qwen3:4b” in a terminal, or choose a model below, and try again.',
    detail: cause?.detail,
  });
}
