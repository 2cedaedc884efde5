import type { DocumentInfo, OpenedDocument } from '../../shared/contract/documents.ts';
import { engine, host } from '../connection/connect.ts';
import { page } from '../editor/page.ts';
import { report, tell } from '../notices/store.ts';
import { changeSettings, useSettings } from '../settings/store.ts';
import { askToSave } from './ask-to-save.tsx';
import { useDocument } from './store.ts';

let savedState: object | undefined;
let lastJob = Promise.resolve(true);

/** One at a time, so that an older save never lands after a newer one, or on another document. */
function inTurn(job: () => Promise<boolean>): Promise<boolean> {
  return (lastJob = lastJob.then(job).catch((error: unknown) => {
    report(error);
    return false;
  }));
}

function noteState(): void {
  const isUnsaved = !page().history.isAt(savedState);
  if (isUnsaved === useDocument.getState().isUnsaved) return;
  useDocument.setState({ isUnsaved });
  host.setUnsaved(isUnsaved);
}

function adopt({ id, key, name, hasFile, notices }: DocumentInfo, state: object | undefined): void {
  savedState = state;
  useDocument.setState({ info: { id, key, name, hasFile, notices } });
  noteState();
  notices.forEach(tell);
}

async function write(asNewFile: boolean): Promise<boolean> {
  const { info } = useDocument.getState();
  if (!info) return false;
  // The writer may type on while the file is written, so the state is taken with the text.
  const state = page().history.settle();
  const html = page().editor.getContent();
  const saved =
    info.hasFile && !asNewFile
      ? await engine['documents.save']({ id: info.id, html })
      : await host.saveAs(info, html);
  if (saved) adopt(saved, state);
  return saved !== undefined;
}

async function mayLeave(): Promise<boolean> {
  const { info, isUnsaved } = useDocument.getState();
  if (!info || !isUnsaved) return true;
  const choice = await askToSave(info.name);
  return choice === 'discard' || (choice === 'save' && (await write(false)) && mayLeave());
}

async function show(opened: OpenedDocument | undefined): Promise<boolean> {
  if (!opened) return false;
  const before = useDocument.getState().info;
  const takesOver = await mayLeave().catch(report);
  if (takesOver) {
    page().load(opened);
    adopt(opened, page().history.settle());
    page().editor.focus();
  }
  const left = takesOver ? before : opened;
  if (left) await engine['documents.close']({ id: left.id });
  return takesOver === true;
}

export const newDocument = (): Promise<boolean> =>
  inTurn(async () => show(await engine['documents.create']({ from: 'nothing' })));
export const openDocument = (): Promise<boolean> => inTurn(async () => show(await host.open()));
export const save = (): Promise<boolean> => inTurn(() => write(false));
export const saveAs = (): Promise<boolean> => inTurn(() => write(true));

let closing: Promise<boolean> | undefined;
export const mayClose = (): Promise<boolean> =>
  (closing ??= inTurn(mayLeave).finally(() => (closing = undefined)));

/** Shows the file that the window was opened for, the welcome on a first launch, or an empty page. */
export async function showFirstDocument(): Promise<void> {
  useDocument.subscribe(
    ({ info, isUnsaved }) => (document.title = `${isUnsaved ? '• ' : ''}${info?.name ?? ''} – Stet`),
  );
  const file = location.hash.slice(1);
  const from = file || useSettings.getState().welcomed ? 'nothing' : 'welcome';
  const opened = file ? await engine['documents.open']({ file }).catch(report) : undefined;
  await show(opened ?? (await engine['documents.create']({ from })));
  page().history.onChange(noteState);
  if (from === 'welcome') changeSettings({ welcomed: true });
}
