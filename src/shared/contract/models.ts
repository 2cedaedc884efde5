import { z } from 'zod';
import type { Problem } from '../problem.ts';
import { call } from './define.ts';

export const ProblemData: z.ZodType<Problem> = z.object({
  code: z.string(),
  message: z.string(),
  hint: z.string().optional(),
  detail: z.string().optional(),
  cause: z.object({ providerStatusCode: z.number() }).optional(),
});

export const ModelSummary = z.object({
  /** `PROVIDER:ID` */
  ref: z.string(),
  id: z.string(),
  /** The service that receives the text; absent for a model on this computer. */
  remote: z.string().optional(),
});
export type ModelSummary = z.infer<typeof ModelSummary>;

export const Abilities = z.object({ tools: z.boolean(), vision: z.boolean(), thinking: z.boolean() });
export type Abilities = z.infer<typeof Abilities>;

export const ModelList = z.object({ models: z.array(ModelSummary), problems: z.array(ProblemData) });
export type ModelList = z.infer<typeof ModelList>;

export const modelContract = {
  'models.list': call(z.void(), ModelList),
  'models.abilities': call(z.object({ model: z.string() }), Abilities),
  'models.preload': call(z.object({ model: z.string() }), z.void()),
};
