// npm runs this before it packs Stet or installs it from git, perhaps with no packages and on an old Node.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

// Our own scripts build when they need to.
if (!process.env.STET_INSTALLING) {
  if (!existsSync('node_modules/electron-vite')) await import('./install.mjs');
  const { status } = spawnSync('electron-vite build --logLevel warn', {
    shell: true,
    stdio: ['ignore', 2, 2],
  });
  process.exitCode = status ?? 1;
}
