import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { messageOf, StetError } from '../../shared/problem.ts';
import { MIGRATIONS } from './migrations.ts';

export type Database = Sqlite.Database;

const versionOf = (database: Database): number => database.pragma('user_version', { simple: true }) as number;

function migrate(database: Database): void {
  if (versionOf(database) > MIGRATIONS.length) {
    throw new StetError({
      code: 'newer-database',
      message: `${database.name} was written by a newer version of Stet, and was left untouched.`,
      hint: 'Update Stet, or set STET_DATA_DIR to another folder.',
    });
  }
  database.pragma('journal_mode = WAL');
  database.pragma('synchronous = NORMAL');
  database.pragma('foreign_keys = ON');
  // What the writer deletes must not stay readable in the file.
  database.pragma('secure_delete = ON');
  if (versionOf(database) === MIGRATIONS.length) return;
  // The version is read again under the lock, since another door may be starting at the same moment.
  const upgrade = database.transaction(() => {
    for (const migration of MIGRATIONS.slice(versionOf(database))) database.exec(migration);
    database.pragma(`user_version = ${MIGRATIONS.length}`);
  });
  upgrade.immediate();
}

export function openDatabase(folder: string): Database {
  let database: Database | undefined;
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    database = new Sqlite(join(folder, 'stet.db'));
    migrate(database);
    return database;
  } catch (error) {
    database?.close();
    if (error instanceof StetError) throw error;
    throw new StetError({
      code: 'database-unusable',
      message: `Stet’s data in ${folder} cannot be opened (${messageOf(error)}).`,
      hint: 'Check that the folder can be written to, or set STET_DATA_DIR to another.',
    });
  }
}

/** A full disk or a locked database should cost the bookkeeping, not the writer's work. */
export function ifPossible<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch (error) {
    if (error instanceof Sqlite.SqliteError) return undefined;
    throw error;
  }
}
