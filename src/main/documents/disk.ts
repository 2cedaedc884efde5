import { constants, type Stats } from 'node:fs';
import { access, readFile, readlink, realpath, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import { fileProblem, readProblem, systemCode, writeProblem } from './file-problems.ts';
import { checkSize } from './limits.ts';

function checkOrdinary(stats: Stats, name: string): void {
  if (stats.isDirectory()) throw fileProblem('file-is-folder', name);
  if (!stats.isFile()) throw fileProblem('file-is-special', name);
}

/** Refuses a file that cannot be opened, without reading it. */
export async function checkReadable(path: string): Promise<void> {
  const name = basename(path);
  try {
    const stats = await stat(path);
    checkOrdinary(stats, name);
    checkSize(name, stats.size);
    await access(path, constants.R_OK);
  } catch (error) {
    throw readProblem(error, name);
  }
}

export async function readBytes(path: string): Promise<Buffer> {
  await checkReadable(path);
  return readFile(path).catch((error: unknown) => {
    throw readProblem(error, basename(path));
  });
}

/** Where the bytes belong. A symbolic link is followed even when its target does not exist yet. */
async function destinationOf(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    if (systemCode(error) !== 'ENOENT') throw error;
    const target = await readlink(path).catch(() => undefined);
    return target === undefined ? path : destinationOf(resolve(await realpath(dirname(path)), target));
  }
}

/** Refuses a place that cannot be saved to, without writing. Returns the path behind any links. */
export async function checkWritable(path: string): Promise<string> {
  const name = basename(path);
  try {
    const destination = await destinationOf(path);
    const stats = await stat(destination).catch(() => undefined);
    if (stats) checkOrdinary(stats, name);
    await access(dirname(destination), constants.W_OK);
    if (!stats) return destination;
    // Renaming would replace a read-only file without complaint, and root passes every access check.
    const isDenied = await access(destination, constants.W_OK).then(
      () => (stats.mode & 0o222) === 0,
      () => true,
    );
    if (isDenied) throw fileProblem('file-read-only', name);
    return destination;
  } catch (error) {
    throw writeProblem(error, name);
  }
}

/** Leaves the file wholly old or wholly new, with its permissions and any links to it. */
export async function writeBytes(path: string, bytes: Uint8Array): Promise<void> {
  const destination = await checkWritable(path);
  const { default: writeAtomically } = await import('write-file-atomic');
  // Unless someone else listens, the library ends the process when a file passes the system's size limit.
  const survive = (): void => undefined;
  process.on('SIGXFSZ', survive);
  try {
    // The library takes a short write for a whole one, which on a full disk would put half a document in
    // place of the old. So it is given nothing to write, and its temporary file is filled here.
    const fill = (temporary: string): unknown => writeFile(temporary, bytes);
    await writeAtomically(destination, '', { tmpfileCreated: fill });
  } catch (error) {
    throw writeProblem(error, basename(path));
  } finally {
    process.off('SIGXFSZ', survive);
  }
}

/** Whether two paths lead to one file, through symbolic or hard links too. */
export async function isSameFile(first: string, second: string): Promise<boolean> {
  const [a, b] = await Promise.all(
    [first, second].map((path) => stat(path, { bigint: true }).catch(() => undefined)),
  );
  return a !== undefined && a.dev === b?.dev && a.ino === b.ino;
}

export const realPathOf = (path: string): Promise<string> => realpath(path).catch(() => path);
