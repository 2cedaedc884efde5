import type { Handlers } from '../shared/contract/define.ts';
import type { EngineContract } from '../shared/contract/engine.ts';
import { runAction, runReview } from './ai/edit/run.ts';
import { explain } from './ai/explain.ts';
import type { Engine } from './engine.ts';

export function engineHandlers(engine: Engine): Handlers<EngineContract> {
  const { documents, models, settings } = engine;
  return {
    'documents.create': ({ from }) => documents.create(from),
    'documents.open': ({ file }) => documents.open(file),
    'documents.save': ({ id, html, as }) => documents.save(id, html, as),
    'documents.close': ({ id }) => documents.close(id),
    'documents.upload': ({ name, base64 }) => documents.upload(name, Buffer.from(base64, 'base64')),
    'documents.download': async ({ id, html, name }) => {
      const { bytes, ...info } = await documents.download(id, html, name);
      return { ...info, base64: Buffer.from(bytes).toString('base64') };
    },

    'reviews.run': (request, signal) => runReview(engine, request, signal),
    'reviews.explain': (request, signal) => explain(models, request, signal),
    'actions.run': (request, signal) => runAction(engine, request, signal),

    'models.list': (_, signal) => models.list(signal),
    'models.preload': async ({ model }, signal) => (await models.open(model, signal)).preload?.(signal),

    'settings.get': () => settings.get(),
    'settings.update': (changes) => settings.update(changes),
  };
}
