// Stands in for Electron's default app, which the fallback runtime lacks: runs the folder it is given.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { app } from 'electron';

const folder = resolve(process.argv.slice(1).find((argument) => !argument.startsWith('-')) ?? '.');
const manifest = /** @type {{ main: string, productName?: string }} */ (
  JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
);

Object.defineProperty(process, 'defaultApp', { value: true });
/** @type {typeof app & { setAppPath(path: string): void }} */ (app).setAppPath(folder);
if (manifest.productName) app.setName(manifest.productName);
// Awaited so that the app registers its scheme before Electron is ready.
await import(pathToFileURL(join(folder, manifest.main)).href);
