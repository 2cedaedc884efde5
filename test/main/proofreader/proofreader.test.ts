import { afterEach, expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../../../src/shared/contract/settings.ts';
import { runEdit, useEditDesk } from '../../support/edit-desk.ts';

const desk = useEditDesk();
const { proofreader } = DEFAULT_SETTINGS;

const proofread = (html: string, asked = {}) => runEdit(desk.engine, html, { model: 'builtin', ...asked });
const flagged = async (html: string, asked = {}) =>
  (await proofread(html, asked)).suggestions.map(({ original }) => original);

afterEach(() => void desk.engine.settings.update({ proofreader }));

test('mistakes are corrected with no model, and keep their formatting', async () => {
  const edited = await proofread('<p>We <b>has</b> an <a href="/p">pear</a>.</p>');
  expect(edited.accept()).toBe('<p>We <b>have</b> a <a href="/p">pear</a>.</p>');
  expect(desk.server.requests).toEqual([]);
});

test.each(['🦊🦊', '👩‍👩‍👧', '𠮷', '<img src="fox.png">'])('only the typo changes after %s', async (lead) => {
  const edited = await proofread(`<p>${lead} saw teh den</p>`);
  expect(edited.suggestions.map(({ original }) => original)).toEqual(['teh']);
  expect(edited.accept()).toBe(`<p>${lead} saw the den</p>`);
});

test('only the selection is checked', async () => {
  expect(await flagged('<p>We saw teh den and an fox.</p>', { range: { start: 0, end: 14 } })).toEqual([
    'teh',
  ]);
});

test('the personal dictionary and the dialect take effect at the next review', async () => {
  const html = '<p>The colour of the glorp is red.</p>';
  expect(await flagged(html)).toEqual(['colour', 'glorp']);
  desk.engine.settings.update({ proofreader: { ...proofreader, dialect: 'British', words: ['glorp'] } });
  expect(await flagged(html)).toEqual([]);
});

test('a passage in another language is listed as not checked', async () => {
  const edited = await proofread('<p>Der Hund schläft heute im Garten unter dem Baum.</p>');
  expect(edited).toMatchObject({ suggestions: [], skipped: [expect.stringContaining('German')] });
});

test('a worker that ends fails the check in hand, and the next check starts another', async () => {
  const check = () => desk.engine.proofreader.check('We saw teh den.', { ...proofreader, names: [] });
  await desk.engine.proofreader.close();
  const failing = expect(check()).rejects.toMatchObject({ problem: { code: 'proofreader-failed' } });
  await desk.engine.proofreader.close();
  await failing;
  expect(await check()).toHaveLength(1);
});
