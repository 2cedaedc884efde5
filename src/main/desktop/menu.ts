import { Menu, type MenuItemConstructorOptions } from 'electron';
import { COMMANDS, MENUS, type CommandId } from '../../shared/commands.ts';

type Item = MenuItemConstructorOptions;

const isMac = process.platform === 'darwin';
const separator: Item = { type: 'separator' };

export function installMenu(run: (id: CommandId, window: object | undefined) => void): void {
  function itemFor(id: CommandId): Item {
    const { label, shortcut, role } = COMMANDS[id];
    if (role) return { id, role };
    // The window handles the keys, so that a shortcut is the same in a browser and never fires twice.
    return {
      id,
      label,
      accelerator: shortcut,
      registerAccelerator: false,
      click: (_, window) => run(id, window),
    };
  }
  const itemsOf = (groups: CommandId[][]): Item[] =>
    groups.flatMap((ids) => [separator, ...ids.map(itemFor)]).slice(1);
  const leaving: Item[] = [separator, { role: 'close' }, ...(isMac ? [] : [{ role: 'quit' } as const])];

  const template: Item[] = [
    { label: '&File', submenu: [...itemsOf(MENUS.File), ...leaving] },
    { label: '&Edit', submenu: itemsOf(MENUS.Edit) },
    {
      label: '&View',
      submenu: [
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        separator,
        { role: 'togglefullscreen' },
      ],
    },
    { label: '&Insert', submenu: itemsOf(MENUS.Insert) },
    { label: 'F&ormat', submenu: itemsOf(MENUS.Format) },
    { label: '&Review', submenu: itemsOf(MENUS.Review) },
  ];
  Menu.setApplicationMenu(
    Menu.buildFromTemplate(isMac ? [{ role: 'appMenu' }, ...template, { role: 'windowMenu' }] : template),
  );
}
