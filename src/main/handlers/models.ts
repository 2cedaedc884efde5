import type { Handlers } from '../../shared/contract/define.ts';
import type { modelContract } from '../../shared/contract/models.ts';
import type { Engine } from '../engine.ts';

export function modelHandlers({ models }: Engine): Handlers<typeof modelContract> {
  return {
    'models.list': (_, signal) => models.list(signal),
    'models.abilities': async ({ model }, signal) => (await models.open(model, signal)).abilities,
    'models.preload': async ({ model }, signal) => (await models.open(model, signal)).preload?.(signal),
  };
}
