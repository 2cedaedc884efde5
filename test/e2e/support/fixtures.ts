import { test as base, expect } from '@playwright/test';
import { startModelServer, type ModelServer } from '../../support/model-server.ts';
import { Desktop } from './desktop.ts';

export { expect };

export const test = base.extend<{ server: ModelServer; desktop: Desktop }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the fixture's needs from this pattern
  async server({}, use) {
    const server = await startModelServer();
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
