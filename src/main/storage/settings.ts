import { DEFAULT_SETTINGS, Settings } from '../../shared/contract/settings.ts';
import type { Database } from './database.ts';

interface Row {
  key: string;
  value: string;
}

/** A row that is damaged, or from another version, counts for nothing. */
function settingIn({ key, value }: Row): Partial<Settings> {
  try {
    return Settings.partial().parse({ [key]: JSON.parse(value) as unknown });
  } catch {
    return {};
  }
}

/** One row a setting, so that two doors changing different settings do not undo each other. */
export class SettingsStore {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  get(): Settings {
    const rows = this.#database.prepare<[], Row>('SELECT key, value FROM settings').all();
    return rows.reduce((settings, row) => ({ ...settings, ...settingIn(row) }), { ...DEFAULT_SETTINGS });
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
