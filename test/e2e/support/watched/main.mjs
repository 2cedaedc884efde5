// Runs Stet, and lists in `reached` every host that its main process connects to or looks up, from the start.
import dns from 'node:dns';
import { syncBuiltinESMExports } from 'node:module';
import { Socket } from 'node:net';

globalThis.reached = [];

function watch(owner, name, hostIn) {
  const original = owner[name];
  owner[name] = function (...args) {
    globalThis.reached.push(hostIn(args.flat()[0]));
    return original.apply(this, args);
  };
}

watch(Socket.prototype, 'connect', (options) => options.host ?? JSON.stringify(options));
watch(dns, 'lookup', String);
watch(dns.promises, 'lookup', String);
syncBuiltinESMExports();

await import('../../../../out/main/desktop.js');
