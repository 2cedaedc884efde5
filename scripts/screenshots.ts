import { testElectron } from './rig/test-electron.ts';
import { build, runOnDisplay, script } from './run.ts';

await script(async () => {
  const env = { ...process.env, STET_TEST_ELECTRON: await testElectron() };
  build();
  runOnDisplay(process.execPath, ['test/e2e/screenshots.ts', ...process.argv.slice(2)], env);
});
