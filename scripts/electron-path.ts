import { testElectron } from './rig/test-electron.ts';
import { script } from './run.ts';

await script(async () => {
  console.log(await testElectron());
});
