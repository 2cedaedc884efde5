import { hasDisplay } from '../src/main/cli/find-electron.ts';
import { testElectron } from './rig/test-electron.ts';
import { build, run, script } from './run.ts';

await script(async () => {
  const env = { ...process.env, STET_TEST_ELECTRON: await testElectron() };
  build();
  run('vitest', ['run'], { env, stdio: 'inherit' });
  const [program, ...args] = hasDisplay()
    ? (['playwright', 'test'] as const)
    : ([
        'xvfb-run',
        '--auto-servernum',
        '--server-args=-screen 0 1600x1000x24',
        'playwright',
        'test',
      ] as const);
  run(program, args, { env, stdio: 'inherit' });
});
