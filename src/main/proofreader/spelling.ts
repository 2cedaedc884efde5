import { SPELLING_RULE } from '../../shared/tasks.ts';
import { plainForm } from '../../shared/text/typography.ts';
import { capitalised } from '../../shared/wording.ts';
import { isCoinage } from './coinage.ts';
import { correctionsOf, EASY_SLIP, type Correction } from './corrections.ts';
import type { CheckOptions, Finding } from './finding.ts';
import type { OwnWords } from './own-words.ts';
import { isInCode, isUnit, opensSentence } from './position.ts';
import { COMMON, EVERYDAY, soundOf, Vocabulary } from './vocabulary.ts';

const MOST_REPLACEMENTS = 4;
// Pieces of Latin phrases and of contractions, which word lists leave out.
const UNLISTED = /^(?:etc|viz|ibid|annum|capita|facie|facto|prima|priori|situ|vitro|vivo|tis|twas)$/;
const CALENDAR =
  /^(?:(?:Mon|Tues|Wednes|Thurs|Fri|Satur|Sun)day|January|February|(?:Septem|Octo|Novem|Decem)ber)$/;

/** Acronyms, symbols, words with digits or accents and the like are not spelt by the dictionary. */
const isPlainWord = (word: string): boolean => /^[A-Za-z][a-z']{2,30}$/.test(word);

/** No dictionary holds every term, so an unknown word counts as a mistake only if a known one is close. */
function isLikely(typed: string, { word, slips, rarity }: Correction): boolean {
  // With no vowel it is an abbreviation, unless it is as near an everyday word as "wth" is.
  if (!/[aeiouy]/.test(typed)) return rarity === EVERYDAY && slips < 1;
  if (slips <= 1) return rarity <= COMMON || slips <= EASY_SLIP || typed.length > 4;
  if (rarity > COMMON || typed.length < 6) return false;
  return soundOf(word) === soundOf(typed)
    ? slips <= typed.length / 3
    : slips <= typed.length / 5 && slips < 2;
}

/** Many names are a letter away from some word, but few are from a long one. */
function isLikelyDespiteCapital(typed: string, { word, slips, rarity }: Correction): boolean {
  if (CALENDAR.test(word)) return slips <= 1 && typed.length > 6;
  const { length } = typed.replace(/s$/, '');
  return rarity <= COMMON && (slips <= EASY_SLIP ? length > 6 : slips <= 1 && length > 8);
}

/** At the start of a sentence a capital proves nothing, so it takes a little less than in the middle. */
function isLikelyOpening(typed: string, best: Correction): boolean {
  const isPlainSlip =
    best.slips <= EASY_SLIP ? best.rarity <= COMMON : best.slips <= 1 && best.rarity === EVERYDAY;
  return (isPlainSlip && isLikely(typed, best)) || isLikelyDespiteCapital(typed, best);
}

/** Decides which of the words that Harper does not know are mistakes, and what was meant. */
export class Speller {
  readonly #anyDialect = new Vocabulary('Automatic');
  readonly vocabulary: Vocabulary;
  readonly dialect: CheckOptions['dialect'];

  constructor(dialect: CheckOptions['dialect']) {
    this.dialect = dialect;
    this.vocabulary = dialect === 'Automatic' ? this.#anyDialect : new Vocabulary(dialect);
  }

  judge(finding: Finding, text: string, own: OwnWords): Finding | undefined {
    const written = text.slice(finding.start, finding.end);
    const word = written.replace(/['’]s$/, '');
    const found = (explanation: string, words: string[]): Finding => ({
      ...finding,
      rule: SPELLING_RULE,
      kind: 'Spelling',
      explanation,
      replacements: [...new Set(words)]
        .slice(0, MOST_REPLACEMENTS)
        .map((meant) => meant + written.slice(word.length)),
    });
    const typed = plainForm(word).toLowerCase();
    if (own.isInDictionary(word) || isInCode(text, finding)) return undefined;

    const name = this.#anyDialect.has(typed) || /\d/.test(word) ? undefined : own.nameMeantBy(word);
    if (name) return found(`Elsewhere this document has “${name}”.`, [name]);
    if (!isPlainWord(plainForm(word)) || this.#isAcceptable(typed, finding, text)) return undefined;

    const corrections = correctionsOf(typed, finding.replacements.map(plainForm), this.vocabulary);
    const [best] = corrections;
    if (!best) return undefined;
    const hasCapital = /^[A-Z]/.test(word);
    const mayBeName = hasCapital && (own.isName(word) || !opensSentence(text, finding.start));
    const words = corrections.map(({ word }) => (hasCapital ? capitalised(word) : word));
    if (this.#anyDialect.has(typed)) {
      // The Labour Party keeps its spelling in any dialect.
      return mayBeName ? undefined : found(`“${word}” is not the ${this.dialect} spelling.`, words);
    }
    if (words[0] === word) return undefined;
    const isPrefix = typed.length < 6 && text[finding.end] === '-';
    if (best.slips > EASY_SLIP && (isPrefix || isCoinage(typed, best, this.vocabulary))) return undefined;
    const isMistake = mayBeName ? isLikelyDespiteCapital : hasCapital ? isLikelyOpening : isLikely;
    return isMistake(typed, best) ? found(`“${word}” is not in the dictionary.`, words) : undefined;
  }

  #isAcceptable(typed: string, { start, end }: Finding, text: string): boolean {
    const isClipped = typed.endsWith('in') && /['’]/.test(text.charAt(end));
    // Harper ends a word at a soft hyphen.
    const isPiece = [text[start - 1], text[end]].includes('\u00AD');
    return (
      this.vocabulary.has(typed) ||
      UNLISTED.test(typed) ||
      isClipped ||
      isPiece ||
      isUnit(text, { start, end })
    );
  }
}
