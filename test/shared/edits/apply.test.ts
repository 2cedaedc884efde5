import { describe, expect, test } from 'vitest';
import { applyChanges } from '../../../src/shared/edits/apply-all.ts';
import type { Change } from '../../../src/shared/edits/apply.ts';
import { rebuild, slicesOf } from '../../../src/shared/edits/rebuild.ts';
import { readPassages } from '../../../src/shared/passages/read.ts';
import { bodyOf, firstPassage } from '../../support/markup.ts';

const change = (start: number, original: string, replacement: string): Change => ({
  start,
  end: start + original.length,
  original,
  replacement,
});

describe('replacing words', () => {
  test.each([
    [
      'each new word is formatted like the one it replaces',
      '<b>big</b> <i>dog</i>',
      'large hound',
      '<b>large</b> <i>hound</i>',
    ],
    ['a word with mixed formatting keeps it', '<b>R</b>ecieve', 'Receive', '<b>R</b>eceive'],
    [
      'a word added inside a span joins it',
      '<b>big dog</b> runs',
      'big red dog runs',
      '<b>big red dog</b> runs',
    ],
    [
      'a word added beside a link stays out of it',
      '<a href="/">owls</a> hunt',
      'The owls, too, hunt',
      'The <a href="/">owls</a>, too, hunt',
    ],
    [
      'a comma that moves displaces no word',
      'one <b>two</b>, three',
      'one, two three',
      'one, <b>two</b> three',
    ],
    ['a span goes with its last word', 'a <b><i>very</i></b> big dog', 'a big dog', 'a big dog'],
    [
      'a bookmark outlives its words',
      'a <span id="x">very</span> big dog',
      'a big dog',
      'a <span id="x"></span>big dog',
    ],
    [
      'a space that was collapsed does not show in place of a deleted one',
      'owl <b> (s)</b>',
      'owl(s)',
      'owl<b>(s)</b>',
    ],
    ['a space that was collapsed does not show after an added mark', 'say \n hi', 'say (hi', 'say (hi'],
    [
      'the layout of the source is kept away from the change',
      'teh owls\n    hunt',
      'the owls hunt',
      'the owls\n    hunt',
    ],
    ['a line break can be added', 'one two', 'one\ntwo', 'one<br>two'],
    ['a line break can be removed', 'one<br>two', 'one, two', 'one, two'],
    ['markup in the new words is text', 'a b', 'a <b>', 'a &lt;b&gt;'],
    ['words stay out of code', 'use <code>f</code> now', 'call \uFFFC, today', 'call <code>f</code>, today'],
  ])('%s', (_, html, replacement, result) => {
    const body = bodyOf(`<p>${html}</p>`);
    const passage = firstPassage(body);
    applyChanges(passage, [change(0, passage.text, replacement)]);
    expect(body.innerHTML).toBe(`<p>${result}</p>`);
  });
});

test('a change that overlaps another, or whose text has changed, is left out', () => {
  const body = bodyOf('<p>one two three</p>');
  const changes = [change(0, 'uno', '1'), change(4, 'two three', '2 3'), change(8, 'three', '3')];
  expect(applyChanges(firstPassage(body), changes)).toEqual([changes[2]]);
  expect(body.innerHTML).toBe('<p>one two 3</p>');
});

describe('rearranging', () => {
  const rearranged = (original: string, text: string): Change => ({
    ...change(0, original, text),
    operation: { type: 'rearrange', runs: [{ text, like: 0 }] },
  });

  test.each([
    ['a list item keeps its nested list', '<ul><li>one<ul><li>two</li></ul>three</li></ul>'],
    ['a link around blocks stays around them', '<div><a href="/">one<h2>two</h2>three</a></div>'],
    ['a span that reaches over a block loses nothing', '<div><b>one<p>two</p></b>three</div>'],
  ])('%s', (_, html) => {
    const body = bodyOf(html);
    for (const passage of readPassages(body)) {
      applyChanges(passage, [rearranged(passage.text, passage.text.toUpperCase())]);
    }
    expect(readPassages(body).map(({ text }) => text)).toEqual(['ONE', 'TWO', 'THREE']);
    expect(body.querySelectorAll('a, li')).toHaveLength(bodyOf(html).querySelectorAll('a, li').length);
  });
});

test('spacing that a text file keeps stays in its place when a passage is laid out again', () => {
  const kept = (spacing: string) => `<span style="white-space: pre-wrap">${spacing}</span>`;
  const line = (name: string) =>
    `<p>${kept('  ')}Name:${kept('\t\t\t')}${name} Lovelace<br>${kept('    ')}second${kept('  ')}</p>`;
  const body = bodyOf(line('Ada'));
  const passage = firstPassage(body);
  const range = { start: 6, end: 9 };
  rebuild(
    passage,
    range,
    slicesOf(passage, range).map((slice) => ({
      ...slice,
      wrappers: [body.ownerDocument.createElement('b')],
    })),
  );
  expect(body.innerHTML).toBe(line('<b>Ada</b>'));
});
