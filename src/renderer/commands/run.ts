import { COMMANDS, type CommandId, type OwnCommandId } from '../../shared/commands.ts';
import { askForChange, stopAction } from '../actions/run.ts';
import { openChat } from '../chat/conversations.ts';
import { stopReply } from '../chat/send.ts';
import { host } from '../connection/connect.ts';
import { isDialogOpen } from '../controls/dialog.tsx';
import { newDocument, openDocument, save, saveAs } from '../document/files.ts';
import { page } from '../editor/page.ts';
import { startReview, stopReview } from '../review/run.ts';
import { showSettings } from '../settings/dialog.tsx';
import { accept, acceptAll, decide, reject, rejectAll, step } from '../suggestions/decisions.ts';

const OWN: Record<OwnCommandId, () => unknown> = {
  new: newDocument,
  open: openDocument,
  save,
  'save-as': saveAs,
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
