import { DEFAULT_SETTINGS, Settings } from '../../shared/contract/settings.ts';
import type { Database } from './database.ts';

/** One row a setting, so that two doors changing different settings do not undo each other. */
export class SettingsStore {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  get(): Settings {
    const rows = this.#database
      .prepare<[], { key: string; value: string }>('SELECT key, value FROM settings')
      .all();
    const stored = rows.map(
      ({ key, value }) => Settings.partial().safeParse({ [key]: JSON.parse(value) as unknown }).data,
    );
    return Object.assign({ ...DEFAULT_SETTINGS }, ...stored) as Settings;
  }

  update(changes: Partial<Settings>): Settings {
    const put = this.#database.prepare('INSERT OR REPLACE INTO settings (key, value) VALUES (?, ?)');
    this.#database.transaction(() => {
      for (const [key, value] of Object.entries<unknown>(changes)) {
        if (value !== undefined) put.run(key, JSON.stringify(value));
      }
    })();
    return this.get();
  }
}
