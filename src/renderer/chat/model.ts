import { useEffect, useState } from 'react';
import type { Abilities } from '../../shared/contract/models.ts';
import { BUILTIN } from '../../shared/tasks.ts';
import { engine } from '../connection/connect.ts';
import { languageModel, useModels } from '../models/store.ts';
import { useSettings } from '../settings/store.ts';

export async function chatModel(): Promise<string> {
  return useSettings.getState().chatModel || languageModel();
}

/** What `chatModel` would give as things stand, or '' for none. */
export function useChatModel(): string {
  const { chatModel, model } = useSettings();
  const local = useModels(({ models }) => models.find(({ remote }) => remote === undefined)?.ref);
  return chatModel || (model === BUILTIN ? (local ?? '') : model);
}

/** Undefined until they are known. If they cannot be, sending says why. */
export function useAbilities(model: string): Abilities | undefined {
  const [known, setKnown] = useState<Record<string, Abilities>>({});
  const isListed = useModels(({ models }) => models.some(({ ref }) => ref === model));
  useEffect(() => {
    if (!isListed) return;
    engine['models.abilities']({ model }).then(
      (abilities) => setKnown((others) => ({ ...others, [model]: abilities })),
      () => undefined,
    );
  }, [model, isListed]);
  return known[model];
}
