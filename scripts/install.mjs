// Plain JavaScript with no imports from npm, because it runs first, on whatever Node the computer has.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = new URL('../', import.meta.url);
const stamp = new URL('node_modules/.stet-installed', root);

/** @returns {string} */
function lockHash() {
  return createHash('sha256')
    .update(readFileSync(new URL('package-lock.json', root)))
    .digest('hex');
}

if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== lockHash()) {
  console.error('Installing packages. This takes about a minute, once.');
  // `npm ci` would delete the Node that an update is running on.
  const command = existsSync(stamp) ? 'install --no-save' : 'ci';
  const { status } = spawnSync(
    `npm ${command} --include=dev --global=false --dry-run=false --no-audit --no-fund --loglevel=error`,
    {
      cwd: fileURLToPath(root),
      env: { ...process.env, STET_INSTALLING: '1' },
      shell: true,
      stdio: ['ignore', 2, 2],
    },
  );
  if (status !== 0) {
    console.error('The packages could not be installed. Check the network connection and try again.');
    process.exit(1);
  }
  writeFileSync(stamp, lockHash());
}
