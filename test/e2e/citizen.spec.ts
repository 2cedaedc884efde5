import { expect, test } from './support/fixtures.ts';

test('the window comes back where it was, and a failure is logged without its words', async ({
  desktop,
  server,
}) => {
  server.reply = () => ({ httpError: { status: 400, message: 'Cannot take “Marzipan”' } });
  const place = { x: 120, y: 90, width: 940, height: 640 };
  const stet = await desktop.open('<p>Marzipan is sweet.</p>');
  await desktop.app.evaluate(
    ({ BrowserWindow }, place) => BrowserWindow.getAllWindows()[0].setBounds(place),
    place,
  );
  await stet.useModel();
  await stet.ask('Is Marzipan sweet?');
  await expect(stet.button('Retry')).toBeVisible();
  await expect.poll(() => desktop.query("SELECT value FROM settings WHERE key = 'window'")).toContain('940');
  await desktop.quit();

  const again = await desktop.launch();
  expect(
    await desktop.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getBounds()),
  ).toEqual(place);
  await desktop.clickMenu('log');
  await expect(again.dialog.getByRole('log')).toContainText(
    /started on Electron.* failed: [\w-]+\n.*started on Electron/s,
  );
  expect(desktop.read('data/logs/stet.log')).not.toMatch(/Marzipan|draft/);
});
