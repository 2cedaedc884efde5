import { createHash } from 'node:crypto';
import { ifPossible, type Database } from './database.ts';

// Several reviews of several books.
const DEFAULT_CAPACITY = 32 * 1024 * 1024;
const ROW_OVERHEAD = 100;

const keyOf = (question: unknown): string =>
  createHash('sha256').update(JSON.stringify(question)).digest('base64');

/** Replies that passed the guard, by what was asked. Past its capacity in bytes it forgets the least used. */
export class ReplyCache {
  readonly #database: Database;
  readonly #capacity: number;
  #addedSinceTrim = Infinity;

  constructor(database: Database, capacity = DEFAULT_CAPACITY) {
    this.#database = database;
    this.#capacity = capacity;
  }

  get(question: unknown): string | undefined {
    return ifPossible(() =>
      this.#database
        .prepare<[string], string>(
          'UPDATE replies SET used = (SELECT max(used) + 1 FROM replies) WHERE key = ? RETURNING reply',
        )
        .pluck()
        .get(keyOf(question)),
    );
  }

  put(question: unknown, reply: string): void {
    const size = Buffer.byteLength(reply) + ROW_OVERHEAD;
    ifPossible(() => {
      this.#database
        .prepare(
          'INSERT OR REPLACE INTO replies VALUES (?, ?, ?, (SELECT coalesce(max(used), 0) + 1 FROM replies))',
        )
        .run(keyOf(question), reply, size);
      this.#addedSinceTrim += size;
      if (this.#addedSinceTrim > this.#capacity * 0.1) this.#trim();
    });
  }

  /** Leaves a tenth free, so that the table is not summed on every reply. */
  #trim(): void {
    this.#addedSinceTrim = 0;
    this.#database
      .prepare(
        `DELETE FROM replies WHERE used IN (
           SELECT used FROM (SELECT used, sum(size) OVER (ORDER BY used DESC) AS total FROM replies) WHERE total > ?)`,
      )
      .run(this.#capacity * 0.9);
  }
}
