import type { Editor } from 'tinymce';
import { COMMANDS } from '../../shared/commands.ts';
import { runOwnAction } from '../actions/catalogue.ts';
import { isDialogOpen } from '../controls/dialog.tsx';
import { useSettings } from '../settings/store.ts';
import { commandWith, shortcutOf } from './keys.ts';
import { isTypingInField, runCommand } from './run.ts';

function workFor(shortcut: string): (() => void) | undefined {
  const id = commandWith(shortcut);
  if (!id) {
    const action = useSettings.getState().ownActions.find((own) => own.shortcut === shortcut);
    return action && (() => runOwnAction(action));
  }
  const { editor, format, role } = COMMANDS[id];
  const isFieldsOwn = isTypingInField() && ((editor ?? format) !== undefined || shortcut.endsWith('Enter'));
  return role || isFieldsOwn ? undefined : () => runCommand(id);
}

/** The same keys work in the text, which is a frame of its own, and in the rest of the window. TinyMCE never sees them, so none fires twice. */
export function listenForShortcuts(editor: Editor): void {
  for (const view of [window, editor.getWin()]) {
    view.addEventListener(
      'keydown',
      (event) => {
        const shortcut = shortcutOf(event);
        const work = shortcut && !isDialogOpen() && workFor(shortcut);
        if (!work) return;
        event.preventDefault();
        event.stopPropagation();
        work();
      },
      { capture: true },
    );
  }
}
