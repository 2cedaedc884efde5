import { test as base, expect } from '@playwright/test';
import { startModelServer, type ModelServer, type ModelServerOptions } from '../../support/model-server.ts';
import { Desktop } from './desktop.ts';

export { expect };

export const test = base.extend<{ model: ModelServerOptions; server: ModelServer; desktop: Desktop }>({
  model: [{}, { option: true }],
  async server({ model }, use) {
    const server = await startModelServer(model);
    await use(server);
    await server.close();
  },
  async desktop({ server }, use) {
    const desktop = new Desktop(server.host);
    await use(desktop);
    await desktop.dispose();
    expect(desktop.errors).toEqual([]);
  },
});

/** Holds a model's reply back until the test lets it go. */
export function gate(): { opened: Promise<void>; open: () => void } {
  let open = () => {};
  return { opened: new Promise((resolve) => (open = resolve)), open };
}
