import { randomUUID } from 'node:crypto';
import { basename, parse, resolve } from 'node:path';
import type { DocumentInfo, OpenedDocument } from '../../shared/contract/documents.ts';
import { withExtension } from '../../shared/formats.ts';
import { StetError } from '../../shared/problem.ts';
import { welcomeDocument } from '../locations.ts';
import type { Shelf } from '../storage/shelf.ts';
import { readBytes, writeBytes } from './disk.ts';
import { fileNameFrom } from './file-name.ts';
import type { Format, Reading, Written } from './formats/format.ts';
import { loadFormat } from './formats/table.ts';
import { checkSize, MAX_BYTES, MAX_MEGABYTES } from './limits.ts';

interface Held {
  id: string;
  key: string;
  name: string;
  path?: string;
  /** What the document was read from. Saving in that format keeps all that the window never saw. */
  origin?: { format: Format; reading: Reading };
}

const TOO_LARGE = `The file is now over ${MAX_MEGABYTES} MB, more than Stet can open again. Remove some images or split it before closing it.`;

function known<T>(table: Map<string, T>, key: string, what: string): T {
  const value = table.get(key);
  if (value !== undefined) return value;
  throw new StetError({
    code: `unknown-${what}`,
    message: `That ${what} is not open.`,
    hint: 'Open it again.',
  });
}

const infoOf = ({ id, key, name, path }: Held, notices: string[]): DocumentInfo => ({
  id,
  key,
  name,
  hasFile: path !== undefined,
  notices,
});

async function write({ origin }: Held, html: string, name: string): Promise<Written> {
  const format = await loadFormat(name);
  const { bytes, notices } = await (origin?.format === format
    ? origin.reading.write(html)
    : format.write(html, { title: parse(name).name }));
  return { bytes, notices: bytes.length > MAX_BYTES ? [...notices, TOO_LARGE] : notices };
}

/** The open documents, and the files that the writer has chosen. */
export class Documents {
  readonly #paths = new Map<string, string>();
  readonly #held = new Map<string, Held>();
  #saving: Promise<unknown> = Promise.resolve();
  readonly #shelf: Shelf | undefined;

  /** With no shelf, a document's key lasts only while it is open. */
  constructor(shelf?: Shelf) {
    this.#shelf = shelf;
  }

  /** Issues a handle for a path that the writer chose. Only a door may call this. */
  grant(path: string): string {
    const handle = randomUUID();
    this.#paths.set(handle, resolve(path));
    return handle;
  }

  async create(from: 'nothing' | 'welcome'): Promise<OpenedDocument> {
    if (from === 'nothing') return { ...infoOf(this.#hold({ name: 'Untitled' }), []), html: '' };
    const format = await loadFormat(welcomeDocument);
    const { html, language } = await format.read(await readBytes(welcomeDocument), 'Welcome');
    return { ...infoOf(this.#hold({ name: 'Welcome' }), []), html, language };
  }

  async open(file: string): Promise<OpenedDocument> {
    const path = known(this.#paths, file, 'file');
    return this.#read(basename(path), await readBytes(path), path);
  }

  async upload(name: string, bytes: Buffer): Promise<OpenedDocument> {
    checkSize(name, bytes.length);
    return this.#read(name, bytes);
  }

  async save(id: string, html: string, as?: string): Promise<DocumentInfo> {
    const held = known(this.#held, id, 'document');
    // One at a time, so that a slow save cannot land on top of a later one.
    const saved = this.#saving.then(async () => {
      const path = as === undefined ? held.path : known(this.#paths, as, 'file');
      if (path === undefined) {
        throw new StetError({
          code: 'no-file',
          message: 'This document has no file yet.',
          hint: 'Use Save As.',
        });
      }
      const { bytes, notices } = await write(held, html, basename(path));
      await writeBytes(path, bytes);
      this.#shelf?.move(held.key, path);
      return infoOf(Object.assign(held, { name: basename(path), path }), notices);
    });
    this.#saving = saved.catch(() => undefined);
    return saved;
  }

  /** Save As for a browser: the document takes the name, and no longer belongs to a file. */
  async download(id: string, html: string, name: string): Promise<DocumentInfo & Written> {
    const held = known(this.#held, id, 'document');
    const fileName = withExtension(name);
    const { bytes, notices } = await write(held, html, fileName);
    return { ...infoOf(Object.assign(held, { name: fileName, path: undefined }), notices), bytes };
  }

  /** Where a Save As dialog should begin. */
  suggestedPath(id: string): string {
    const { path, name } = known(this.#held, id, 'document');
    return path ?? fileNameFrom(name);
  }

  close(id: string): void {
    this.#held.delete(id);
  }

  #hold(document: Omit<Held, 'id' | 'key'>, key: string = randomUUID()): Held {
    const held = { ...document, key, id: randomUUID() };
    this.#held.set(held.id, held);
    return held;
  }

  async #read(name: string, bytes: Buffer, path?: string): Promise<OpenedDocument> {
    const format = await loadFormat(name);
    const reading = await format.read(bytes, name);
    const { html, language, direction, notices } = reading;
    // A browser gives no path, so there a file is known by its name.
    const held = this.#hold({ name, path, origin: { format, reading } }, this.#shelf?.keyOf(path ?? name));
    return { ...infoOf(held, notices), html, language, direction };
  }
}
