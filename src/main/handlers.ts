import type { Handlers } from '../shared/contract/define.ts';
import type { EngineContract } from '../shared/contract/engine.ts';
import { runAction, runReview } from './ai/edit/run.ts';
import { explain } from './ai/explain.ts';
import type { Engine } from './engine.ts';
import { chatHandlers } from './handlers/chat.ts';
import { documentHandlers } from './handlers/documents.ts';
import { modelHandlers } from './handlers/models.ts';
import { toolHandlers } from './handlers/tools.ts';

export function engineHandlers(engine: Engine): Handlers<EngineContract> {
  const { models, settings, suggestions } = engine;
  return {
    ...chatHandlers(engine),
    ...documentHandlers(engine),
    ...modelHandlers(engine),
    ...toolHandlers(engine),

    'reviews.run': (request, signal) => runReview(engine, request, signal),
    'reviews.explain': (request, signal) => explain(models, request, signal),
    'actions.run': (request, signal) => runAction(engine, request, signal),

    'suggestions.keep': ({ document, kept }) => suggestions.keep(document, kept),
    'suggestions.kept': ({ document }) => suggestions.kept(document),

    'settings.get': () => settings.get(),
    'settings.update': (changes) => settings.update(changes),
  };
}
