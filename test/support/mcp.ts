import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

/**
 * The reference server as a program: an entry for `MCP_SERVERS`. Under the name `demo` its tools include
 * `demo__echo` {message} and `demo__get-sum` {a, b}.
 */
export const EVERYTHING = {
  command: process.execPath,
  args: [
    createRequire(import.meta.url).resolve('@modelcontextprotocol/server-everything/dist/index.js'),
    'stdio',
  ],
};

/** The reference server over Streamable HTTP, on loopback. It is listening by the time this resolves. */
export async function startMcpServer(port = 0) {
  const child = fork(fileURLToPath(new URL('mcp-http.ts', import.meta.url)), {
    env: { PORT: String(port) },
    execArgv: [],
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  const exited = once(child, 'exit');
  const [listening] = await Promise.race([
    once(child, 'message'),
    exited.then(() => Promise.reject(new Error('The MCP server did not start.'))),
  ]);
  return {
    port: listening as number,
    url: `http://127.0.0.1:${listening}/mcp`,
    async close() {
      child.kill('SIGKILL');
      await exited;
    },
  };
}
