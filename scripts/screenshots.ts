import { join } from 'node:path';
import { testElectron } from './rig/test-electron.ts';
import { build, root, run, script } from './run.ts';

await script(async () => {
  const env = { ...process.env, STET_TEST_ELECTRON: await testElectron() };
  build();
  run(process.execPath, [join(root, 'test/e2e/screenshots.ts'), ...process.argv.slice(2)], {
    env,
    stdio: 'inherit',
  });
});
