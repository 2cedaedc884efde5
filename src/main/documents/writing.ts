import { existsSync } from 'node:fs';
import { mkdir, readFile } from 'node:fs/promises';
import { basename, dirname, join, parse } from 'node:path';
import { formatOf } from '../../shared/formats.ts';
import { StetError } from '../../shared/problem.ts';
import { listOf } from '../../shared/wording.ts';
import { writeBytes } from './disk.ts';
import { writeProblem } from './file-problems.ts';
import type { Written } from './formats/format.ts';
import { loadFormat } from './formats/table.ts';
import { hashOf, homeOf, type Held } from './held.ts';
import { MAX_BYTES, MAX_MEGABYTES } from './limits.ts';

const TOO_LARGE = `The file is now over ${MAX_MEGABYTES} MB, more than Stet can open again. Remove some images or split it before closing it.`;
const LEFT_PICTURES =
  'Pictures that lie beside the old file were not copied. Copy them to the new folder too.';
const RELATIVE_PICTURE = /<img [^>]*\bsrc="(?![a-z][\w+.-]*:|\/)[^"]/i;

/** The document as the bytes of a file with this name, in this folder or in none. */
export async function render(held: Held, html: string, name: string, folder?: string): Promise<Written> {
  const { origin, language } = held;
  const format = await loadFormat(name);
  const to = { title: parse(name).name, language, hasFolder: folder !== undefined };
  const home = RELATIVE_PICTURE.test(html) ? homeOf(held) : undefined;
  const movesAway = home !== undefined && folder !== home;
  const isOwn = origin?.format === format;
  const copiesPictures = !isOwn || held.home !== undefined;
  const embeds =
    home !== undefined &&
    (formatOf(name) === 'docx' || (movesAway && copiesPictures && formatOf(name) !== 'text'));
  const body = embeds ? await (await import('./images.ts')).embedImages(html, home) : { html, notices: [] };
  const written = await (isOwn ? origin.reading.write(body.html, to) : format.write(body.html, to));
  const notices = [...body.notices, ...written.notices];
  if (movesAway && !embeds && isOwn) notices.push(LEFT_PICTURES);
  if (written.bytes.length > MAX_BYTES) notices.push(TOO_LARGE);
  return { ...written, notices };
}

/** Puts a copy beside the file, under a name that no file has. */
async function backUp(path: string, bytes: Uint8Array): Promise<string> {
  const { dir, name, ext } = parse(path);
  for (let count = 1; ; count++) {
    const backup = `${name} (backup${count > 1 ? ` ${count}` : ''})${ext}`;
    if (existsSync(join(dir, backup))) continue;
    await writeBytes(join(dir, backup), bytes);
    return backup;
  }
}

/** Why saving over the document's own file would lose something, if it would. */
function objectionTo({ name, hash, losses = [] }: Held, onDisk: Uint8Array): StetError | undefined {
  const hint = 'Save under another name, or replace it and keep a backup.';
  if (hashOf(onDisk) !== hash)
    return new StetError({
      code: 'file-changed',
      message: `“${name}” was changed by another program.`,
      hint,
    });
  if (losses.length === 0) return undefined;
  return new StetError({
    code: 'would-lose',
    message: `Saving over “${name}” would lose ${listOf(losses)}.`,
    hint,
  });
}

/** Refuses to write over what only the file has, unless the writer agreed. Then it is backed up, with a notice. */
export async function guardOriginal(
  held: Held,
  path: string,
  bytes: Uint8Array,
  mayReplace: boolean,
): Promise<string[]> {
  const onDisk = await readFile(path).catch((error: unknown) => {
    if (existsSync(path)) throw writeProblem(error, basename(path));
  });
  const objection = onDisk && !onDisk.equals(bytes) && objectionTo(held, onDisk);
  if (!objection) return [];
  if (!mayReplace) throw objection;
  return [`The file as it was is kept beside it, as “${await backUp(path, onDisk)}”.`];
}

/** The pictures go first, so that the file never points at one that is not there. */
export async function store(path: string, { bytes, companions = [] }: Written): Promise<void> {
  for (const companion of companions) {
    const target = join(dirname(path), companion.path);
    if (existsSync(target)) continue;
    await mkdir(dirname(target), { recursive: true }).catch((error: unknown) => {
      throw writeProblem(error, companion.path);
    });
    await writeBytes(target, companion.bytes);
  }
  await writeBytes(path, bytes);
}
