import type { Editor, RawEditorOptions } from 'tinymce';
import { COMMANDS, MENUS, type CommandId } from '../../shared/commands.ts';
import { host } from '../connection/connect.ts';
import { menuItem, type MenuEntry } from './menu-entry.ts';
import { runCommand } from './run.ts';

export function commandEntry(id: CommandId): MenuEntry & { run: () => void } {
  const { label, shortcut } = COMMANDS[id];
  return { label, shortcut, run: () => runCommand(id) };
}

const itemNames = (groups: CommandId[][]): string =>
  groups.map((ids) => ids.map((id) => `stet-${id}`).join(' ')).join(' | ');

/** The menu bar that TinyMCE draws where the host has none. */
export const MENU_BAR: RawEditorOptions = {
  menubar: !host.hasMenuBar && Object.keys(MENUS).join(' '),
  menu: Object.fromEntries(
    Object.entries(MENUS).map(([title, groups]) => [title, { title, items: itemNames(groups) }]),
  ),
};

export function commandsPlugin({ ui: { registry } }: Editor): void {
  for (const id of Object.keys(COMMANDS) as CommandId[]) {
    const item = menuItem(commandEntry(id));
    if (item.type === 'menuitem' && (id !== 'paste' || host.paste)) registry.addMenuItem(`stet-${id}`, item);
  }
  registry.addContextMenu('stet-clipboard', { update: () => itemNames([['cut', 'copy', 'paste']]) });
}
