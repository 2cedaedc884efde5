import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './support/fixtures.ts';
import { tour } from './support/tour.ts';

test('axe finds no serious violation on any screen, light or dark', async ({ desktop, server }) => {
  test.slow();
  const found: string[] = [];
  await tour(desktop, server, async (screen) => {
    const page = desktop.app.windows()[0]!;
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
      // Electron cannot open the extra page that the usual mode needs.
      const axe = new AxeBuilder({ page }).setLegacyMode();
      const { violations } = await (colorScheme === 'dark' ? axe.withRules('color-contrast') : axe).analyze();
      for (const { id, impact, nodes } of violations) {
        if (impact === 'serious' || impact === 'critical')
          found.push(`${screen}, ${colorScheme}: ${id} at ${nodes[0]?.html.slice(0, 120)}`);
      }
    }
  });
  expect(found).toEqual([]);
});
