import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import type { Credentials } from '../../configuration/fields.ts';

// Far more than is shown, so that a secret cut in half at its start never is.
const KEPT_OUTPUT_LENGTH = 64_000;

/** None where there is no `ps`, as on Windows. */
async function descendantsOf(pid: number): Promise<number[]> {
  const listing = await promisify(execFile)('ps', ['-A', '-o', 'pid=', '-o', 'ppid=']).catch(() => undefined);
  const rows = [...(listing?.stdout ?? '').matchAll(/(\d+) +(\d+)/g)];
  const below = (parent: number): number[] =>
    rows
      .filter((row) => Number(row[2]) === parent)
      .flatMap((row) => [Number(row[1]), ...below(Number(row[1]))]);
  return below(pid);
}

/** A server that Stet starts, and talks to through its standard input and output. */
export class Program extends StdioClientTransport {
  /** The end of its error stream. */
  output = '';
  #closing?: Promise<void>;

  constructor(target: { command: string; args: string[] }, env: Credentials) {
    super({ ...target, env, stderr: 'pipe' });
    const decoder = new TextDecoder();
    this.stderr?.on('data', (bytes: Buffer) => {
      this.output = (this.output + decoder.decode(bytes, { stream: true })).slice(-KEPT_OUTPUT_LENGTH);
    });
  }

  /** The client closes a failed connection without waiting, and a second caller must still be able to. */
  override close(): Promise<void> {
    return (this.#closing ??= this.#end());
  }

  /** The client ends only the program itself, which is often a launcher such as npx. */
  async #end(): Promise<void> {
    const descendants = this.pid === null ? [] : await descendantsOf(this.pid);
    await super.close();
    for (const pid of descendants) {
      try {
        process.kill(pid, 'SIGKILL');
      } catch {
        // It has ended by itself, as it should.
      }
    }
  }
}
