import { randomUUID } from 'node:crypto';
import { basename, dirname, resolve } from 'node:path';
import type { DocumentInfo, OpenedDocument } from '../../shared/contract/documents.ts';
import { withExtension } from '../../shared/formats.ts';
import { StetError } from '../../shared/problem.ts';
import { takingTurns } from '../../shared/turns.ts';
import { listOf } from '../../shared/wording.ts';
import { welcomeDocument } from '../locations.ts';
import type { Shelf } from '../storage/shelf.ts';
import { checkWritable, isSameFile, readBytes, realPathOf } from './disk.ts';
import { fileNameFrom } from './file-name.ts';
import type { Written } from './formats/format.ts';
import { loadFormat } from './formats/table.ts';
import { hashOf, homeOf, infoOf, openedFrom, type Held } from './held.ts';
import { checkSize } from './limits.ts';
import { guardOriginal, render, store } from './writing.ts';

function known<T>(table: Map<string, T>, key: string, what: string): T {
  const value = table.get(key);
  if (value !== undefined) return value;
  throw new StetError({
    code: `unknown-${what}`,
    message: `That ${what} is not open.`,
    hint: 'Open it again.',
  });
}

/** The open documents, and the files that the writer has chosen. */
export class Documents {
  readonly #paths = new Map<string, string>();
  readonly #held = new Map<string, Held>();
  readonly #shelf: Shelf | undefined;
  /** Runs a job after any save that is under way, and before the next. */
  readonly inTurn = takingTurns();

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

  find(id: string): Held | undefined {
    return this.#held.get(id);
  }

  get(id: string): Held {
    return known(this.#held, id, 'document');
  }

  hold(document: Partial<Held> & Pick<Held, 'name'>): OpenedDocument {
    const held = { id: randomUUID(), key: randomUUID(), html: '', notices: [], ...document };
    this.#held.set(held.id, held);
    return { ...openedFrom(held), position: this.#shelf?.positionIn(held.key) };
  }

  async create(from: 'nothing' | 'welcome'): Promise<OpenedDocument> {
    if (from === 'nothing') return this.hold({ name: 'Untitled' });
    const format = await loadFormat(welcomeDocument);
    const { html, language } = await format.read(await readBytes(welcomeDocument), 'Welcome');
    return this.hold({ name: 'Welcome', html, language });
  }

  async open(file: string): Promise<OpenedDocument> {
    const path = known(this.#paths, file, 'file');
    return this.#read(basename(path), await readBytes(path), path);
  }

  async upload(name: string, bytes: Buffer): Promise<OpenedDocument> {
    checkSize(name, bytes.length);
    return this.#read(name, bytes);
  }

  /** With `mayReplace`, what would be lost from the document's own file is backed up and written over. */
  async save(id: string, html: string, as?: string, mayReplace = false): Promise<DocumentInfo> {
    const held = this.get(id);
    // One at a time, so that a slow save cannot land on top of a later one.
    return this.inTurn(async () => {
      const path = as === undefined ? held.path : known(this.#paths, as, 'file');
      if (path === undefined)
        throw new StetError({
          code: 'no-file',
          message: 'This document has no file yet.',
          hint: 'Use Save As.',
        });
      await checkWritable(path);
      const written = await render(held, html, basename(path), dirname(path));
      const isOwn = held.path !== undefined && (await isSameFile(held.path, path));
      const backups = isOwn ? await guardOriginal(held, path, written.bytes, mayReplace) : [];
      await store(path, written);
      const hash = hashOf(written.bytes);
      // A file that is written as it was read still has what the document does not.
      const losses = hash === held.hash ? held.losses : undefined;
      // Another format took copies of the pictures, and must be given them again at each save.
      const home = held.origin?.format === (await loadFormat(path)) ? held.home : homeOf(held);
      Object.assign(held, { name: basename(path), path, home, html, hash, losses, notices: [] });
      this.#shelf?.move(held.key, await realPathOf(path));
      return infoOf(held, [...written.notices, ...backups]);
    });
  }

  /** Save As for a browser: the document takes the name, and no longer belongs to a file. */
  async download(id: string, html: string, name: string): Promise<DocumentInfo & Written> {
    const held = this.get(id);
    const { bytes, notices } = await render(held, html, withExtension(name));
    Object.assign(held, {
      name: withExtension(name),
      path: undefined,
      home: homeOf(held),
      html,
      notices: [],
    });
    this.#shelf?.move(held.key, held.name);
    return { ...infoOf(held, notices), bytes };
  }

  async export(id: string, html: string, name: string): Promise<Written> {
    return render(this.get(id), html, name);
  }

  /** Where the document's relative addresses lead from, if anywhere. */
  folderOf(id: string): string | undefined {
    return homeOf(this.get(id));
  }

  /** Where a Save As dialog should begin. */
  suggestedPath(id: string): string {
    const { path, name } = this.get(id);
    return path ?? fileNameFrom(name);
  }

  close(id: string): void {
    this.#held.delete(id);
  }

  async #read(name: string, bytes: Buffer, path?: string): Promise<OpenedDocument> {
    const format = await loadFormat(name);
    const reading = await format.read(bytes, name);
    const { html, language, direction, losses = [] } = reading;
    const notices = reading.notices.concat(
      losses.length > 0 ? `Not kept from “${name}”: ${listOf(losses)}.` : [],
    );
    // A browser gives no path, so there a file is known by its name.
    const key = this.#shelf?.keyOf(path === undefined ? name : await realPathOf(path)) ?? randomUUID();
    return this.hold({
      key,
      name,
      html,
      language,
      direction,
      notices,
      path,
      hash: hashOf(bytes),
      losses,
      origin: { format, reading },
    });
  }
}
