import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { installedElectron } from '../src/main/cli/find-electron.ts';
import { root } from './run.ts';

const PATIENCE_MS = 10 * 60_000;

/** The current Electron, downloaded on first use; undefined where the download is out of reach. */
export function downloadElectron(): string | undefined {
  if (!installedElectron()) {
    console.error('Downloading Electron…');
    spawnSync(process.execPath, [join(root, 'node_modules/electron/install.js')], {
      stdio: 'ignore',
      timeout: PATIENCE_MS,
    });
  }
  return installedElectron();
}
