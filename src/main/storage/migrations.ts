/** Migration n takes a database from version n - 1 to n. Released ones never change; add to the end. */
export const MIGRATIONS: string[] = [
  `CREATE TABLE settings (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;`,

  `CREATE TABLE replies (key TEXT PRIMARY KEY, reply TEXT NOT NULL, size INTEGER NOT NULL, used INTEGER NOT NULL) STRICT;
   CREATE INDEX replies_by_use ON replies (used);`,
];
