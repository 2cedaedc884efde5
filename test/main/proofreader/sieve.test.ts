import { expect, test } from 'vitest';
import type { CheckOptions } from '../../../src/main/proofreader/finding.ts';
import { Harper } from '../../../src/main/proofreader/harper.ts';
import { Sieve } from '../../../src/main/proofreader/sieve.ts';
import { DEFAULT_SETTINGS } from '../../../src/shared/contract/settings.ts';
import { applyHunks } from '../../../src/shared/text/range.ts';

const harper = new Harper();
let sieve: Sieve | undefined;

async function check(text: string, options: Partial<CheckOptions> = {}) {
  sieve = new Sieve({ ...DEFAULT_SETTINGS.proofreader, names: [], ...options }, sieve);
  await harper.setDialect(sieve.options.dialect);
  return sieve.sift(text, await harper.check(text));
}

async function corrected(text: string, options?: Partial<CheckOptions>): Promise<string> {
  const findings = await check(text, options);
  return applyHunks(
    text,
    findings.map((finding) => ({ ...finding, text: finding.replacements[0] ?? '' })),
  );
}

const MISTAKES = [
  ['It recieved a beautifull hen.', 'It received a beautiful hen.'],
  ['It is nessasery to prepair.', 'It is necessary to prepare.'],
  ['Come wth me to the top ofthe hill.', 'Come with me to the top of the hill.'],
  ['Thier boat sank on Wendesday.', 'Their boat sank on Wednesday.'],
  ['Becuase it rained, we left.', 'Because it rained, we left.'],
  ['THe boat sank.', 'The boat sank.'],
  ['We wrote to the Goverment.', 'We wrote to the Government.'],
  ['“We didnt go,” i said.', '“We didn’t go,” I said.'],
  ['She ate a apple.', 'She ate an apple.'],
  ['We need more informations.', 'We need more information.'],
  ['It is bigger then a house.', 'It is bigger than a house.'],
  ['We could of gone to to the sea.', 'We could have gone to the sea.'],
];

test.each(MISTAKES)('“%s” is corrected', async (text, right) => {
  expect(await corrected(text)).toBe(right);
});

test('explanations are sentences with no markup', async () => {
  const findings = await check(MISTAKES.map(([text]) => text).join(' '));
  expect(findings.length).toBeGreaterThan(MISTAKES.length);
  for (const { explanation } of findings) expect(explanation).toMatch(/^[\p{Lu}“][^`*"']+[.?]$/u);
});

test('a mistake inside a very long sentence is found', async () => {
  const text = `We walked ${'over the hill and down to the river and '.repeat(8)}ate a apple.`;
  expect(await corrected(text)).toBe(text.replace('a apple', 'an apple'));
});

test.each([
  ['any dialect', 'We organise the colour, analyze the flavor and travelled to the centre for a cheque.'],
  ['regional words', 'The lorry left the car park with a lakh of rupees, so we will prepone the trip.'],
  ['second spellings', 'He focussed on the gaol.'],
  ['names', 'Orrin met Zadie Okonkwo in Llandrindod.'],
  ['coinages', 'We subsampled the weeklong logs of the fretless guitars.'],
  ['Latin', 'It pays six pounds per annum, a priori.'],
  ['code and units', 'Open confg.json and set max_widht to 400 nm.'],
  ['labels', 'See part (a) of the Act, and part (i) of the rule.'],
  ['a soft hyphen', 'The proce\u00ADdure is short.'],
  ['counted mass nouns', 'She has a passion for boats and a longing for home.'],
  ['open compounds', 'We read the blog posts about the data sources.'],
  ['a right repetition', 'He knew that that boat had had a leak.'],
  ['a gerund’s subject', 'We heard of their being late, and of its being dark.'],
  ['a preposition’s object', 'We met ten men, most of whom were sailors.'],
  ['the writer’s voice', 'It was a shitty day in Burma.'],
])('nothing is flagged for %s', async (_, text) => {
  expect(await corrected(text)).toBe(text);
});

test('a word in the dictionary stands, with its plural and possessive', async () => {
  const text = 'The wuggle’s nest held two wuggles.';
  expect(await check(text)).toMatchObject([{ rule: 'SpellCheck' }, { rule: 'SpellCheck' }]);
  expect(await check(text, { words: ['Wuggle'] })).toEqual([]);
});

test('an ignored rule is silent, and the others are not', async () => {
  const text = 'She ate a apple that she recieved.';
  expect(await corrected(text, { ignoredRules: ['AnA'] })).toBe('She ate a apple that she received.');
  expect(await corrected(text, { ignoredRules: ['SpellCheck'] })).toBe('She ate an apple that she recieved.');
});

test.each([
  ['American', 'The color of the center.'],
  ['British', 'The colour of the centre.'],
  ['Canadian', 'The colour of the centre.'],
  ['Australian', 'The colour of the centre.'],
  ['Indian', 'The colour of the centre.'],
] as const)('%s spelling is enforced when chosen', async (dialect, right) => {
  expect(await corrected('The colour of the center.', { dialect })).toBe(right);
  expect(await corrected('The color of the centre.', { dialect })).toBe(right);
});
