import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { join } from 'node:path';
import { hasDisplay } from '../src/main/cli/find-electron.ts';

export const root = join(import.meta.dirname, '..');

/** Runs a program to its end. It prints to standard error, so a script's own output stays clean. */
export function run(program: string, args: string[], options: SpawnSyncOptions = {}): void {
  // On Windows npm and its tools are batch files, which only a shell can start.
  const shell = process.platform === 'win32' && !program.endsWith('.exe');
  const { status, error } = spawnSync(program, args, {
    cwd: root,
    stdio: ['ignore', 2, 2],
    shell,
    ...options,
  });
  if (status !== 0) throw new Error(`"${[program, ...args].join(' ')}" failed.`, { cause: error });
}

/** With no display, under a virtual one. */
export function runOnDisplay(program: string, args: string[], env: NodeJS.ProcessEnv): void {
  const virtual = ['--auto-servernum', '--server-args=-screen 0 1600x1000x24', program];
  run(hasDisplay() ? program : 'xvfb-run', hasDisplay() ? args : [...virtual, ...args], {
    env,
    stdio: 'inherit',
  });
}

/** Ends a failed script with its message in place of a stack trace. */
export async function script(body: () => void | Promise<void>): Promise<void> {
  try {
    await body();
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exit(1);
  }
}

export function build(): void {
  console.error('Building Stet…');
  run('electron-vite', ['build', '--logLevel', 'warn']);
}
