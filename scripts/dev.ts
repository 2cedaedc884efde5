import { join } from 'node:path';
import { hasDisplay, sandboxArguments } from '../src/main/cli/find-electron.ts';
import { findElectron } from '../src/main/cli/find-electron.ts';
import { root, run, script } from './run.ts';

await script(() => {
  if (hasDisplay() && findElectron()) {
    run('electron-vite', ['dev', '--watch', '--', ...sandboxArguments()], { stdio: 'inherit' });
    return;
  }
  console.error('Electron cannot run here, so Stet opens in browser mode.');
  run(
    process.execPath,
    ['--watch-path=src/main', '--watch-path=src/shared', join(root, 'scripts/dev-browser.ts')],
    { stdio: 'inherit' },
  );
});
