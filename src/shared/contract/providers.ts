import { z } from 'zod';
import { call } from './define.ts';
import { ProblemData } from './models.ts';

export const ProviderSummary = z.object({
  key: z.string(),
  /** All of its configuration but the secrets. */
  fields: z.looseObject({ type: z.string() }),
  hasSecrets: z.boolean(),
  remote: z.string().optional(),
  /** The Ollama that is there without being added. */
  isDefault: z.boolean(),
});
export type ProviderSummary = z.infer<typeof ProviderSummary>;

export const ProviderOverview = z.object({
  providers: z.array(ProviderSummary),
  /** How many models `MODELS` lists, if there is such a list. */
  listedModels: z.int().optional(),
  /** The environment variables that are set, and the mistakes in them. */
  locked: z.array(z.string()),
  problems: z.array(ProblemData),
});
export type ProviderOverview = z.infer<typeof ProviderOverview>;

export const ProviderDraft = z.object({
  key: z.string(),
  isNew: z.boolean(),
  /** As in `PROVIDERS`. With no secrets in it, the stored ones stay. */
  config: z.record(z.string(), z.unknown()),
});
export type ProviderDraft = z.infer<typeof ProviderDraft>;

const one = z.object({ key: z.string() });

/** No call here gives a secret back. */
export const providerContract = {
  'providers.overview': call(z.void(), ProviderOverview),
  'providers.save': call(ProviderDraft, z.void()),
  'providers.remove': call(one, z.void()),
  /** Connects, discovers the provider's models, and gives their number. */
  'providers.test': call(one, z.int()),
  'providers.import': call(z.object({ json: z.string() }), z.void()),
  'providers.forgetModels': call(z.void(), z.void()),
};
