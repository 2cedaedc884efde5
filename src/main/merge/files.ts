import { open, rm, type FileHandle } from 'node:fs/promises';
import { join } from 'node:path';
import type { Letter, LetterFormat } from '../../shared/contract/merge.ts';
import { namesLike } from '../../shared/merge/file-names.ts';
import { fileNameFrom } from '../documents/file-name.ts';
import { systemCode, writeProblem } from '../documents/file-problems.ts';

/** Marks that turn the direction of text could disguise a name's ending. */
export const fileNameOf = ({ title }: Pick<Letter, 'title'>, format: LetterFormat): string =>
  fileNameFrom(title.replace(/\p{Bidi_Control}/gu, ''), `.${format}`);

/** Undefined if the name is taken. The system decides that, so letter case and other programs cannot fool it. */
async function create(path: string): Promise<FileHandle | undefined> {
  try {
    return await open(path, 'wx');
  } catch (error) {
    if (systemCode(error) === 'EEXIST') return undefined;
    throw error;
  }
}

async function writeIfNew(path: string, bytes: Uint8Array): Promise<boolean> {
  const file = await create(path);
  if (!file) return false;
  try {
    await file.writeFile(bytes).finally(() => file.close());
    return true;
  } catch (error) {
    await rm(path, { force: true });
    throw error;
  }
}

/** Writes a file under the first name like `wanted` that the folder does not have, and gives that name. */
export async function addFile(folder: string, wanted: string, bytes: Uint8Array): Promise<string> {
  const names = namesLike(wanted);
  try {
    for (;;) {
      const name = names.next().value;
      if (await writeIfNew(join(folder, name), bytes)) return name;
    }
  } catch (error) {
    throw writeProblem(error, wanted);
  }
}
