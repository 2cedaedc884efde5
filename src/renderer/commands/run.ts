import { COMMANDS, type CommandId, type OwnCommandId } from '../../shared/commands.ts';
import { askForChange, stopAction } from '../actions/run.ts';
import { openChat } from '../chat/conversations.ts';
import { stopReply } from '../chat/send.ts';
import { host } from '../connection/connect.ts';
import { isDialogOpen } from '../controls/dialog.tsx';
import { exportSuggestions, exportToWord } from '../document/export.ts';
import { newDocument, openDocument } from '../document/opening.ts';
import { openRecent } from '../document/recent.tsx';
import { save, saveAs } from '../document/saving.ts';
import { page } from '../editor/page.ts';
import { insertNote, insertPageBreak } from '../notes/insert.ts';
import { showPrintDialog } from '../print/dialog.tsx';
import { startReview, stopReview } from '../review/run.ts';
import { showSettings } from '../settings/dialog.tsx';
import { accept, acceptAll, decide, reject, rejectAll, step } from '../suggestions/decisions.ts';
import { showVersions } from '../versions/dialog.tsx';

const OWN: Record<OwnCommandId, () => unknown> = {
  new: newDocument,
  open: openDocument,
  recent: openRecent,
  versions: showVersions,
  save,
  'save-as': saveAs,
  'export-word': exportToWord,
  'export-suggestions': exportSuggestions,
  'export-pdf': () => showPrintDialog('pdf'),
  print: () => showPrintDialog('print'),
  footnote: () => insertNote('footnote'),
  endnote: () => insertNote('endnote'),
  'page-break': insertPageBreak,
  highlight: () => page().editor.execCommand('mceToggleFormat', false, 'highlight'),
  settings: showSettings,
  code: () => page().editor.execCommand('mceToggleFormat', false, 'code'),
  proofread: () => startReview({ name: 'correctness' }),
  instruct: askForChange,
  chat: openChat,
  stop: () => [stopAction(), stopReview(), stopReply()],
  next: () => step(1),
  previous: () => step(-1),
  accept: () => decide(accept),
  reject: () => decide(reject),
  'accept-all': acceptAll,
  'reject-all': rejectAll,
};

const ROLES = { cut: 'Cut', copy: 'Copy', selectAll: 'SelectAll' };

export const isTypingInField = (): boolean => document.activeElement?.matches('input, textarea') ?? false;

export function runCommand(id: CommandId): void {
  const { editor, role } = COMMANDS[id];
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- nothing else reaches a field's own history
  if ((id === 'undo' || id === 'redo') && isTypingInField()) document.execCommand(id);
  else if (isDialogOpen()) return;
  else if (role === 'paste') host.paste?.();
  else if (role) page().editor.execCommand(ROLES[role]);
  else if (editor) page().editor.execCommand(editor);
  else OWN[id as OwnCommandId]();
}
