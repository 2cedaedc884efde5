import { Server, type AddressInfo } from 'node:net';

// The reference server listens on every interface, and does not say which free port it was given.
const listen = Server.prototype.listen;
Server.prototype.listen = function (this: Server) {
  this.once('listening', () => process.send?.((this.address() as AddressInfo).port));
  return listen.call(this, { port: Number(process.env.PORT), host: '127.0.0.1' });
};
process.on('disconnect', () => process.exit());

await import('@modelcontextprotocol/server-everything/dist/transports/streamableHttp.js');
