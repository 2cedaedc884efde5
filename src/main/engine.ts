import { Documents } from './documents/documents.ts';
import { dataFolder } from './locations.ts';
import { Proofreader } from './proofreader/proofreader.ts';
import { Models } from './providers/models.ts';
import { patientFetch } from './providers/network.ts';
import type { Fetch } from './providers/provider.ts';
import { openDatabase } from './storage/database.ts';
import { ReplyCache } from './storage/reply-cache.ts';
import { SettingsStore } from './storage/settings.ts';

export interface Engine {
  documents: Documents;
  models: Models;
  proofreader: Proofreader;
  settings: SettingsStore;
  cache: ReplyCache;
  close(): Promise<void>;
}

/** The one place where the engine's parts are put together. Every door begins here. */
export function createEngine(env: NodeJS.ProcessEnv, fetch: Fetch = patientFetch()): Engine {
  const database = openDatabase(dataFolder(env));
  const proofreader = new Proofreader();
  return {
    documents: new Documents(),
    models: new Models(env, fetch),
    proofreader,
    settings: new SettingsStore(database),
    cache: new ReplyCache(database),
    async close() {
      await proofreader.close();
      database.close();
    },
  };
}
