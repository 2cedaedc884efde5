import { z } from 'zod';
import { ATTACHMENT_LIMITS } from '../../../shared/attachments.ts';
import { MAX_PROMPT_LENGTH } from '../../../shared/limits.ts';
import { hasCode } from '../../../shared/problem.ts';
import { BUILTIN, isProofreading, type TaskName } from '../../../shared/tasks.ts';
import { AGENT } from '../../providers/jobs.ts';
import { demand, may } from './permissions.ts';
import { invalid } from './refusal.ts';
import { route, type Visit } from './route.ts';

const MAX_CONTEXT_LENGTH = 256_000;

const Capability = z.object({ enabled: z.boolean(), allowed: z.boolean() });
const ListedModel = z.object({
  id: z.string(),
  name: z.string(),
  description: z.string(),
  provider: z.string(),
  recommended: z.boolean(),
  allowed: z.boolean(),
  limits: z.record(z.string(), z.number()),
  capabilities: z.object({ reasoning: Capability, webSearch: Capability }),
});

async function referenceTo({ engine, signal }: Visit, feature: string, asked: string): Promise<string> {
  const { models, providers } = engine;
  const chosen = models.choose(feature, asked);
  const hasList = providers.models() !== undefined;
  if (asked === AGENT) {
    // With no list, the first model that is discovered does what the proofreader cannot.
    const needsModel = chosen === BUILTIN && !hasList && !isProofreading(feature.split('.')[1] as TaskName);
    return (needsModel ? (await models.list(signal)).models[0]?.ref : undefined) ?? chosen;
  }
  if (
    chosen === BUILTIN ||
    (hasList ? models.entryOf(chosen) : providers.providers().some(({ key }) => chosen.startsWith(`${key}:`)))
  )
    return chosen;
  const found = hasList
    ? undefined
    : (await models.list(signal)).models.find(({ id }) => id === asked || id === `${asked}:latest`);
  if (found) return found.ref;
  throw invalid('model', 'There is no such model. GET /v1/models/1 lists them.');
}

/** The model that a request names, if it exists and the caller may use it. */
export async function permittedModel(visit: Visit, feature: string, asked = AGENT): Promise<string> {
  const ref = await referenceTo(visit, feature, asked);
  demand(visit.caller, `ai:models:${ref}`, ...(asked === AGENT ? ['ai:models:agent'] : []));
  visit.facts.model = ref;
  if (ref === BUILTIN) {
    if (isProofreading(feature.split('.')[1] as TaskName)) return ref;
    throw invalid('model', `No language model is configured for ${feature}.`);
  }
  // Any other failure is the provider's, and is told in the stream.
  await visit.engine.models.open(ref, visit.signal).catch((error: unknown) => {
    if (hasCode(error, 'model-missing') || hasCode(error, 'unknown-model'))
      throw invalid('model', 'Its provider has no such model.');
  });
  return ref;
}

export const listModels = route({
  method: 'GET',
  path: '/v1/models/1',
  summary: 'List the models, and what the token allows',
  permissions: () => [],
  reply: z.object({ items: z.array(ListedModel) }),
  async handle({ engine: { models, web }, caller, signal }) {
    const hasWeb = (await web.tools().catch(() => [])).length > 0;
    const thinks = (ref: string): Promise<boolean> =>
      models.open(ref, signal).then(
        ({ abilities }) => abilities.thinking,
        () => false,
      );
    const items = (await models.list(signal)).models.map(
      async ({ ref, id, provider, remote }): Promise<z.infer<typeof ListedModel>> => {
        const entry = models.entryOf(ref);
        return {
          id: entry && models.choose('conversations', id) === ref ? id : ref,
          name: entry?.name ?? id,
          description: entry?.description ?? '',
          provider,
          recommended: entry?.recommended ?? false,
          allowed: may(caller, `ai:models:${ref}`),
          limits: {
            maxPromptLength: MAX_PROMPT_LENGTH,
            maxContextLength: MAX_CONTEXT_LENGTH,
            ...ATTACHMENT_LIMITS,
            ...models.attachmentLimits(ref),
          },
          capabilities: {
            // A remote service may list hundreds, too many to ask about each.
            reasoning: {
              enabled:
                entry?.capabilities?.reasoning ?? ((entry !== undefined || !remote) && (await thinks(ref))),
              allowed: may(caller, 'ai:conversations:reasoning'),
            },
            webSearch: {
              enabled: hasWeb && entry?.capabilities?.webSearch !== false,
              allowed: may(caller, 'ai:conversations:websearch'),
            },
          },
        };
      },
    );
    return { items: await Promise.all(items) };
  },
});
