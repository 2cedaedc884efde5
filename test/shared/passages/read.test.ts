import { expect, test } from 'vitest';
import { describePassage, spellOutAtoms } from '../../../src/shared/passages/describe.ts';
import { ATOM } from '../../../src/shared/text/words.ts';
import { bodyOf, firstPassage, textsOf } from '../../support/markup.ts';

test.each([
  [
    'each leaf block is a passage',
    '<h1>A</h1><blockquote><p>B</p></blockquote><table><tr><td>C</td></tr></table>',
    ['A', 'B', 'C'],
  ],
  ['text around a nested list is read in order', '<ul><li>A<ul><li>B</li></ul>C</li></ul>', ['A', 'B', 'C']],
  [
    'white space collapses as it does on the page',
    '<p>\n  A \n <b> B</b>\tC<br> D&nbsp; E</p>',
    ['A B C\nD\u00A0 E'],
  ],
  ['entities are read as their characters', '<p>R&amp;D &lt;3</p>', ['R&D <3']],
  ['code blocks, scripts and empty blocks are left out', '<pre>A</pre><script>B</script><p> <br></p>', []],
  ['the editor’s carets are left out', '<p>A\uFEFFB<span data-mce-bogus="all">C</span></p>', ['AB']],
  [
    'a locked figure’s caption is read',
    '<figure contenteditable="false"><figcaption>A</figcaption></figure>',
    ['A'],
  ],
  ['a raised word is text', '<p>1<sup>st</sup></p>', ['1st']],
])('%s', (_, html, texts) => {
  expect(textsOf(bodyOf(html))).toEqual(texts);
});

test.each([
  '<img src="a.png">',
  '<code>f(<b>x</b>)</code>',
  '<sup>12</sup>',
  '<sup><a href="#n">a</a></sup>',
  '<a href="#n">[3]</a>',
  '<span contenteditable="false">Name</span>',
  '<math><mi>x</mi></math>',
])('%s is an atom', (atom) => {
  expect(textsOf(bodyOf(`<p>A${atom}B</p>`))).toEqual([`A${ATOM}B`]);
});

test('the spans are what differs from the formatting of the whole passage', () => {
  const passage = firstPassage(bodyOf('<h2><i>A <b>R&amp;D</b> <a href="/c">C</a></i></h2>'));
  expect(describePassage(passage, 7)).toEqual({
    id: 7,
    text: 'A R&D C',
    isHeading: true,
    level: 2,
    spans: [
      { start: 2, end: 5, isLink: false },
      { start: 6, end: 7, isLink: true },
    ],
  });
});

test('atoms are spelled out for a reader', () => {
  const passage = firstPassage(bodyOf('<p><code>a()</code> and <code>b()</code> <img src="c.png"></p>'));
  expect(spellOutAtoms(passage, passage.text.slice(2), 2)).toBe('and b() [image]');
});
