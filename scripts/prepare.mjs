// npm runs this before it packs Stet or installs it from git, perhaps with no packages and on an old Node.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

/**
 * To install from git with --global, npm first links its temporary clone into the global folder by mistake.
 * It would then unpack the package through that link, and delete it with the clone.
 */
function dropLinkToClone() {
  const {
    npm_config_global_prefix: prefix = '',
    npm_package_name: name = '',
    npm_config_global,
    _PACOTE_NO_PREPARE_,
  } = process.env;
  const clone = realpathSync('.');
  const link = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  // The variable is set while the link is still being made.
  if (_PACOTE_NO_PREPARE_ || !npm_config_global || !basename(clone).startsWith('git-clone')) return;
  if (!existsSync(link) || realpathSync(link) !== clone) return;
  unlinkSync(link);
  mkdirSync(link);
}

// Our own scripts build when they need to.
if (!process.env.STET_INSTALLING) {
  dropLinkToClone();
  if (!existsSync('node_modules/electron-vite')) await import('./install.mjs');
  const { status } = spawnSync('electron-vite build --logLevel warn', {
    shell: true,
    stdio: ['ignore', 2, 2],
  });
  process.exitCode = status ?? 1;
}
