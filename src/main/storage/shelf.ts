import { randomUUID } from 'node:crypto';
import { ifPossible, type Database } from './database.ts';

/** Gives each file a lasting key, under which all that is stored about its document is found. */
export class Shelf {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  keyOf(path: string): string {
    const known = ifPossible(() =>
      this.#database.prepare<[string], string>('SELECT key FROM documents WHERE path = ?').pluck().get(path),
    );
    const key = known ?? randomUUID();
    if (!known) this.move(key, path);
    return key;
  }

  /** The document belongs to this file from now on, and the one that did before belongs to none. */
  move(key: string, path: string): void {
    ifPossible(() =>
      this.#database.prepare('INSERT OR REPLACE INTO documents (key, path) VALUES (?, ?)').run(key, path),
    );
  }
}
