import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { run } from '../run.ts';

const isUbuntu = (): boolean => /^ID=ubuntu$/m.test(readFileSync('/etc/os-release', 'utf8'));

// Newer releases renamed some libraries with a "t64" suffix.
const names = (name: string): string[] => [name, `${name}t64`];

function isInstalled(name: string): boolean {
  const { stdout } = spawnSync('dpkg-query', ['-W', '-f=${Status}\n', ...names(name)], { encoding: 'utf8' });
  return stdout.includes('install ok installed');
}

function availableName(name: string): string {
  const { stdout } = spawnSync('apt-cache', ['show', `${name}t64`], { encoding: 'utf8' });
  return stdout ? `${name}t64` : name;
}

/** Installs what is missing when run as root on Debian or Ubuntu; otherwise names the command. */
export function requireLinuxPackages(wanted: string[]): void {
  if (process.platform !== 'linux') return;
  if (!existsSync('/etc/debian_version')) {
    console.error(`The tests need this system's equivalents of these Debian packages: ${wanted.join(' ')}`);
    return;
  }
  // Ubuntu's Chromium is a snap, which containers cannot run; there the tests use Playwright's build.
  const missing = wanted.filter((name) => !(name === 'chromium' && isUbuntu()) && !isInstalled(name));
  if (missing.length === 0) return;
  if (process.getuid?.() !== 0) {
    const list = missing.map(availableName).join(' ');
    throw new Error(
      `The tests need system packages. Run:\n\n  sudo apt-get update && sudo apt-get install -y ${list}\n`,
    );
  }
  console.error(`Installing ${missing.join(', ')}…`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  run('apt-get', ['update', '-qq'], { env });
  run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...missing.map(availableName)], { env });
}
