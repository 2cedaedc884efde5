import { join, resolve } from 'node:path';
import { app, BrowserWindow, dialog } from 'electron';
import { oneLine, toProblem } from '../../shared/problem.ts';
import { createEngine } from '../engine.ts';
import { dataFolder } from '../locations.ts';
import { lockDown } from './lockdown.ts';
import { installMenu } from './menu.ts';
import { declareScheme, serveScheme } from './scheme.ts';
import { DocumentWindow } from './window.ts';

// Run from a checkout, Electron's first argument is the app's own folder.
const files = process.argv
  .slice(1)
  .filter((argument) => !argument.startsWith('-'))
  .slice(process.defaultApp ? 1 : 0)
  .map((file) => resolve(file));

let openFile = (file: string): void => void files.push(file);

function start(): void {
  const engine = createEngine(process.env);
  let isQuitting = false;
  const openWindow = (file?: string): DocumentWindow =>
    new DocumentWindow(engine, { file, onKeptOpen: () => (isQuitting = false) });

  serveScheme();
  lockDown();
  installMenu((id, window) => {
    const target = DocumentWindow.of(window ?? BrowserWindow.getAllWindows()[0]);
    if (target) target.send({ type: 'command', id });
    else if (id === 'new' || id === 'open') openWindow();
  });

  app.on('before-quit', () => (isQuitting = true));
  app.on('window-all-closed', () => {
    if (isQuitting || process.platform !== 'darwin') app.quit();
  });
  app.on('activate', (_event, hasWindows) => {
    if (!hasWindows) openWindow();
  });
  app.once('will-quit', (event) => {
    event.preventDefault();
    void engine.close().finally(() => app.exit());
  });

  openFile = openWindow;
  for (const file of files.length > 0 ? files : [undefined]) openWindow(file);
}

app.setPath('userData', join(dataFolder(process.env), 'profile'));
declareScheme();
app.on('open-file', (event, file) => {
  event.preventDefault();
  openFile(file);
});
app
  .whenReady()
  .then(start)
  .catch((error: unknown) => {
    dialog.showErrorBox('Stet cannot start', oneLine(toProblem(error)));
    app.exit(2);
  });
