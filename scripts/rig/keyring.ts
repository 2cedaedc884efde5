import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from '../run.ts';
import { requireLinuxPackages } from './linux-packages.ts';

/** A real keyring for the tests, and keytar, which npm drops without a word where it cannot be built. */
export function installKeyring(): void {
  if (process.platform !== 'linux') return;
  requireLinuxPackages(['gnome-keyring', 'dbus-x11']);
  if (existsSync(join(root, 'node_modules/keytar/build/Release/keytar.node'))) return;
  console.error('Compiling keytar for the tests.');
  requireLinuxPackages(['libsecret-1-dev', 'pkg-config', 'g++', 'make', 'python3']);
  // Node's headers come with its package, and may be out of reach anywhere else.
  const headers = join(root, `node_modules/node/node_modules/node-linux-${process.arch}`);
  run('npm', ['install', '--no-save', '--include=dev', '--no-audit', '--no-fund', '--loglevel=error'], {
    env: { ...process.env, npm_config_nodedir: headers, STET_INSTALLING: '1' },
  });
}
