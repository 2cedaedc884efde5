import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { diffWords, withTypographyOf } from '../../../src/shared/text/diff.ts';
import { applyHunks, mapRange } from '../../../src/shared/text/range.ts';
import { ATOM, countAtoms, sentencesOf } from '../../../src/shared/text/words.ts';

const texts = fc
  .array(
    fc.constantFrom('owl', 'Owl', ' ', ' ', '\n', '\u00A0', '.', ',', '-', '’', '🦊', '猫', 'e\u0301', ATOM),
  )
  .map((parts) => parts.join(''));

test('the hunks turn any text into any other, and hold no atom that both have', () => {
  fc.assert(
    fc.property(texts, texts, (before, after) => {
      const hunks = diffWords(before, after);
      expect(applyHunks(before, hunks)).toBe(after);
      if (countAtoms(before) !== countAtoms(after)) return;
      for (const { start, end, text } of hunks) expect(before.slice(start, end) + text).not.toContain(ATOM);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('a change inside a word takes the whole word', () => {
  expect(diffWords('They recieve it.', 'They receive it.')).toEqual([{ start: 5, end: 12, text: 'receive' }]);
});

describe('the writer’s typography is put back', () => {
  test.each([
    ['“It’s late.”', '"It\'s late."', '“It’s late.”'],
    ['"It\'s late."', '“It’s late.”', '"It\'s late."'],
    ['Wait—no…', 'Wait -- no...', 'Wait—no…'],
    ['Wait – no', 'Wait—no', 'Wait – no'],
    ['«\u00A0Oui\u202F!\u00A0»', '"Oui!"', '«\u00A0Oui\u202F!\u00A0»'],
    ['Mr.\u00A0Darcy come', 'Mr. Darcy came', 'Mr.\u00A0Darcy came'],
    ['one\ntwo', 'one two', 'one\ntwo'],
    ['cafe\u0301 hy\u00ADphen', 'café hyphen', 'cafe\u0301 hy\u00ADphen'],
    ['“Its late.”', '"It\'s late."', '“It’s late.”'],
    ['It’s late, she said.', '"It\'s late," she said.', '“It’s late,” she said.'],
    ['It’s Anns.', "It's Ann's.", 'It’s Ann’s.'],
  ])('%j and the reply %j give %j', (original, reply, result) => {
    expect(withTypographyOf(original, reply)).toBe(result);
  });
});

test('a range follows changes before it, and is lost to one inside it', () => {
  const range = { start: 4, end: 8 };
  expect(
    mapRange(range, [
      { start: 0, end: 1, text: 'abc' },
      { start: 8, end: 9, text: '' },
    ]),
  ).toEqual({ start: 6, end: 10 });
  expect(mapRange(range, [{ start: 5, end: 5, text: 'a' }])).toBeUndefined();
});

test('a title or an initial does not end a sentence', () => {
  const text = 'Mr. Darcy met J. Austen. They talked.';
  expect(sentencesOf(text).map(({ start, end }) => text.slice(start, end))).toEqual([
    'Mr. Darcy met J. Austen. ',
    'They talked.',
  ]);
});
