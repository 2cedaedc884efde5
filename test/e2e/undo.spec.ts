import fc from 'fast-check';
import { asHtml, filler } from '../support/filler.ts';
import { expect, test } from './support/fixtures.ts';
import type { StetWindow } from './support/window.ts';

const DRAFT =
  '<section><h2>Owls</h2><p>They hunts at <b>night</b> and <a href="https://example.org/">by ear</a>.</p><p>Cats hunts too.</p></section>' +
  '<ul><li>One hunts</li><li>Two</li></ul><table><tbody><tr><td>A hunts</td><td>B</td></tr></tbody></table><p>The end.</p>';

const command = (name: string) => (stet: StetWindow) =>
  stet.page.evaluate(`void tinymce.activeEditor.execCommand('${name}')`);
const inTable = (name: string) => async (stet: StetWindow) => {
  await stet.page.evaluate(
    "void (tinymce.activeEditor.dom.select('td')[0] && tinymce.activeEditor.selection.setCursorLocation(tinymce.activeEditor.dom.select('td')[0], 0))",
  );
  await command(name)(stet);
};

const EDITS: Record<string, (stet: StetWindow) => Promise<unknown>> = {
  type: (stet) => stet.type('new '),
  enter: (stet) => stet.press('Enter'),
  backspace: (stet) => stet.press('Backspace'),
  delete: (stet) => stet.press('Delete'),
  bold: (stet) => stet.press('Mod+b'),
  heading: (stet) => stet.press('Mod+Alt+3'),
  list: command('InsertOrderedList'),
  quote: command('mceBlockQuote'),
  footnote: (stet) => stet.press('Mod+Alt+f'),
  paste: (stet) => stet.paste('<p>Pasted <i>words</i></p><ul><li>item</li></ul>'),
  row: inTable('mceTableInsertRowAfter'),
  column: inTable('mceTableDeleteCol'),
  accept: (stet) => stet.press('Mod+Enter'),
};

/** Puts the caret, or a selection, at a share of the way through the text. */
const place = (stet: StetWindow, at: number, length: number) =>
  stet.text.evaluate(
    (body, [at, length]) => {
      const walker = document.createTreeWalker(body, NodeFilter.SHOW_TEXT);
      const points: [Node, number][] = [];
      while (walker.nextNode()) {
        const node = walker.currentNode as Text;
        if (node.parentElement!.isContentEditable)
          for (let offset = 0; offset < node.length; offset++) points.push([node, offset]);
      }
      const start = Math.floor((points.length * at) / 100);
      if (points[start])
        getSelection()!.setBaseAndExtent(...points[start], ...(points[start + length] ?? points[start]));
    },
    [at, length] as const,
  );

test('any sequence of edits undoes and redoes exactly', async ({ desktop, server }) => {
  test.slow();
  server.reply = (text) => text.replace('hunts', 'hunt');
  const stet = await desktop.open(DRAFT);
  await stet.useModel();
  // What the document was at each level, by the editor's own account, with no help from the history.
  await stet.page.evaluate(
    "window.seen = []; void tinymce.activeEditor.on('AddUndo', () => void seen.push(tinymce.activeEditor.getContent()))",
  );
  const step = fc.record({
    edit: fc.constantFrom(...Object.keys(EDITS)),
    at: fc.nat(99),
    length: fc.constantFrom(0, 0, 4, 30),
  });

  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 6, maxLength: 10 }), async (steps) => {
      await stet.page.evaluate((html) => {
        tinymce.activeEditor.setContent(html);
        tinymce.activeEditor.selection.setCursorLocation();
        seen.length = 0;
        tinymce.activeEditor.undoManager.reset();
      }, DRAFT);
      await stet.press('F7');
      await expect(stet.cards).toHaveCount(4);
      for (const { edit, at, length } of steps) {
        await stet.page.evaluate('tinymce.activeEditor.focus()');
        await place(stet, at, length);
        await EDITS[edit]!(stet);
      }
      const {
        last,
        seen: states,
        undone,
        redone,
      } = await stet.page.evaluate(() => {
        const editor = tinymce.activeEditor;
        const last = editor.getContent();
        editor.undoManager.add();
        const walk = (way: string) => {
          const met = [editor.getContent()];
          while (editor.undoManager[way]()) met.push(editor.getContent());
          return met;
        };
        return { last, undone: walk('undo'), redone: walk('redo'), seen };
      });
      expect(states.at(-1)).toBe(last);
      expect(undone).toEqual(states.toReversed());
      expect(redone).toEqual(states);
    }),
    { seed: 8, numRuns: Number(process.env.STET_UNDO_RUNS ?? 12), endOnFailure: true },
  );
});

test('text far off screen can be found, jumped to, composed in and undone', async ({ desktop, server }) => {
  server.reply = (text) => text.replace('hunts', 'hunt');
  const stet = await desktop.open(asHtml([...filler(200), 'A needle here.', ...filler(200), 'Owls hunts.']));
  const paragraph = (words: string) => stet.text.getByText(words);
  expect(await paragraph('needle').evaluate((p) => getComputedStyle(p).contentVisibility)).toBe('auto');

  await stet.press('Mod+f');
  await stet.type('needle\n');
  await expect(paragraph('needle')).toBeInViewport();
  await stet.press('Escape');
  await stet.caretAfter('here.');
  const keys = await stet.page.context().newCDPSession(stet.page);
  await keys.send('Input.imeSetComposition', { text: 'ねこ', selectionStart: 2, selectionEnd: 2 });
  await keys.send('Input.insertText', { text: '猫' });
  await expect(paragraph('here.猫')).toBeInViewport();

  await stet.useModel();
  await stet.proofread();
  await stet.press('F8');
  await expect(paragraph('Owls hunts')).toBeInViewport();
  await expect.poll(() => stet.marked()).toEqual(['hunts']);
  await stet.press('Mod+z');
  await expect(stet.status).toContainText('Saved');
  await expect(paragraph('needle')).toBeInViewport();
});
