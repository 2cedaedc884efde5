import { createServer } from 'node:http';
import { expect, test } from './support/fixtures.ts';

test('the window has no Node, no bridge left to claim, no inline script and no network', async ({
  desktop,
}) => {
  const hits: unknown[] = [];
  const site = createServer((request, response) => response.end(void hits.push(request.url)));
  await new Promise<void>((resolve) => site.listen(0, '127.0.0.1', resolve));
  const url = `http://127.0.0.1:${site.address().port}/`;
  const stet = await desktop.open(`<p><img src="${url}pixel.png"> Text</p>`);

  expect(stet.page.url()).toMatch(/^stet:\/\/app\//);
  expect(await stet.page.evaluate('[typeof require, typeof process, stet.claim()]')).toEqual([
    'undefined',
    'undefined',
    undefined,
  ]);
  expect(await stet.text.evaluate(() => 'stet' in window)).toBe(false);
  const outcome = await stet.page.evaluate(async (url) => {
    document.head.append(
      Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }),
    );
    const fetched = await fetch(url, { mode: 'no-cors' }).then(
      () => true,
      () => false,
    );
    location.href = url;
    return { fetched, ran: 'ran' in window, opened: window.open('stet://app/') };
  }, url);
  expect(outcome).toEqual({ fetched: false, ran: false, opened: null });

  const windows = await desktop.app.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows().map(({ webContents }) => ({
      url: webContents.getURL(),
      ...webContents.getLastWebPreferences(),
    })),
  );
  expect(windows).toMatchObject([
    { url: stet.page.url(), sandbox: true, contextIsolation: true, nodeIntegration: false },
  ]);
  expect(hits).toEqual([]);
  site.close();
});

test('a paste cannot plant a stand-in that would be saved as a script', async ({ desktop }) => {
  const stet = await desktop.open('<p>Tea</p>');
  const packed = Buffer.from('<script>alert(1)</script>').toString('base64');
  await stet.caretAfter('Tea');
  await stet.paste(`<b data-stet-source="${packed}"> for two</b><!--stet:${packed}-->`);
  await stet.save();
  expect(desktop.read('draft.html')).toContain('for two');
  expect(desktop.read('draft.html')).not.toContain('script');
});
