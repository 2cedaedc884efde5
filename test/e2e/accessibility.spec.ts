import { seriousViolations } from './support/axe.ts';
import { expect, test } from './support/fixtures.ts';
import { tour } from './support/tour.ts';

test('axe finds no serious violation on any screen, light or dark', async ({ desktop, server }) => {
  test.slow();
  await tour(desktop, server, async (screen) => {
    const page = desktop.app.windows()[0]!;
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
      const found = await seriousViolations(
        page,
        colorScheme === 'dark' ? { runOnly: ['color-contrast'] } : {},
      );
      expect.soft(found, `${screen}, ${colorScheme}`).toEqual([]);
    }
  });
});
