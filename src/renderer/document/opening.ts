import type { OpenedDocument } from '../../shared/contract/documents.ts';
import { engine, host } from '../connection/connect.ts';
import { page, type Page } from '../editor/page.ts';
import { report, tell } from '../notices/store.ts';
import { changeSettings, useSettings } from '../settings/store.ts';
import { display, inTurn, noteState } from './current.ts';
import { mayLeave } from './saving.ts';
import { useDocument } from './store.ts';

/** A document gets a window of its own where there are windows, unless this one has nothing to lose. */
async function show(opened: OpenedDocument | undefined): Promise<boolean> {
  if (!opened) return false;
  const { info: before, isUnsaved } = useDocument.getState();
  if (before && (await host.showElsewhere?.(opened.id, !before.hasFile && !isUnsaved))) return true;
  const takesOver = await mayLeave().catch(report);
  if (takesOver) {
    page().editor.focus();
    display(opened);
  }
  // Closing a recovered document would discard its draft.
  const left = takesOver ? before : !opened.isRecovered && opened;
  if (left) await engine['documents.close']({ id: left.id });
  return takesOver === true;
}

export const openWith = (open: () => Promise<OpenedDocument | undefined>): Promise<boolean> =>
  inTurn(async () => show(await open()));

export const newDocument = (): Promise<boolean> =>
  openWith(() => engine['documents.create']({ from: 'nothing' }));
export const openDocument = (): Promise<boolean> => openWith(() => host.open());

/** A file that is dropped on the window opens. A picture that is dropped on the text is the editor's to insert. */
export function openDroppedFiles({ editor }: Page): void {
  function onDrag(event: DragEvent): void {
    const { dataTransfer, type, currentTarget } = event;
    const items = [...(dataTransfer?.items ?? [])].filter(({ kind }) => kind === 'file');
    const isPicture = currentTarget !== window && items.every((item) => item.type.startsWith('image/'));
    if (items.length === 0 || isPicture || event.defaultPrevented) return;
    event.preventDefault();
    event.stopPropagation();
    if (type === 'drop')
      for (const file of dataTransfer?.files ?? []) void openWith(() => host.openDropped(file));
  }
  for (const type of ['dragover', 'drop'] as const) {
    window.addEventListener(type, onDrag);
    editor.getWin().addEventListener(type, onDrag, { capture: true });
  }
}

/** With no windows to bring it back in, unsaved work takes an empty page, or is offered. */
async function recovered(isFree: boolean): Promise<OpenedDocument | undefined> {
  const drafts = host.showElsewhere ? [] : await engine['drafts.abandoned']();
  const first = isFree ? drafts.shift() : undefined;
  for (const { id, name } of drafts) {
    const run = (): void => void openWith(() => engine['drafts.resume']({ id }));
    tell(`“${name}” has unsaved changes from before.`, { label: 'Restore', run });
  }
  return first && engine['drafts.resume'](first);
}

/** Shows the document that the window was opened for, the welcome on a first launch, or an empty page. */
export async function showFirstDocument(): Promise<void> {
  useDocument.subscribe(
    ({ info, isUnsaved }) => (document.title = `${isUnsaved ? '• ' : ''}${info?.name ?? ''} – Stet`),
  );
  const [, resume, target = ''] = /^#(resume:)?(.*)/.exec(location.hash) ?? [];
  const from = target || useSettings.getState().welcomed ? 'nothing' : 'welcome';
  const asked = resume
    ? engine['drafts.resume']({ id: target })
    : target && engine['documents.open']({ file: target });
  const opened = asked ? await asked.catch(report) : undefined;
  const draft = await recovered(!opened);
  await show(opened ?? draft ?? (await engine['documents.create']({ from })));
  page().history.onChange(noteState);
  if (from === 'welcome') changeSettings({ welcomed: true });
  for (const notice of await engine['startup.notices']()) tell(notice);
}
