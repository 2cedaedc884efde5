import { join } from 'node:path';
import { packageFolder } from '../../src/main/locations.ts';
import { startModelServer } from '../support/model-server.ts';
import { Desktop } from './support/desktop.ts';

const server = await startModelServer();
const desktop = new Desktop(server.host);
try {
  const stet = await desktop.launch();
  await desktop.resize(1280, 760);
  await stet.proofread();
  await stet.page.mouse.move(0, 400);
  await stet.page.screenshot({ path: join(packageFolder, 'docs/images/review.png') });
} finally {
  await desktop.dispose();
  await server.close();
}
