import type { EditRequest, Suggestion } from '../../../shared/contract/edits.ts';
import type { ProofreaderSettings } from '../../../shared/contract/settings.ts';
import { establishedNamesIn, namesIn } from '../../../shared/text/names.ts';
import { applyHunks, covers } from '../../../shared/text/range.ts';
import type { Finding } from '../../proofreader/finding.ts';
import type { Proofreader } from '../../proofreader/proofreader.ts';
import { factWarnings } from '../guard/warnings.ts';
import { languageName, type Lexicon } from '../language.ts';
import type { Checker } from './checker.ts';
import { editableRange } from './excerpts.ts';
import { joinHunks, readableRange } from './group.ts';

const SAMPLE_PASSAGES = 50;

function toSuggestion(passageId: number, text: string, finding: Finding, lexicon: Lexicon): Suggestion {
  const { start, end, rule, kind, explanation, replacements } = finding;
  const range = readableRange(text, { start, end, text: replacements[0] ?? '' });
  const [replacement = '', ...alternatives] = replacements.map(
    (words) => joinHunks(text, [{ start, end, text: words }], range).text,
  );
  return {
    passageId,
    start: range.start,
    end: range.end,
    original: text.slice(range.start, range.end),
    replacement,
    alternatives,
    kind,
    rule,
    explanation,
    warnings: factWarnings(text, applyHunks(text, [{ ...range, text: replacement }]), lexicon),
  };
}

export function builtinChecker(
  proofreader: Proofreader,
  settings: ProofreaderSettings,
  lexicon: Lexicon,
  { passages, names }: EditRequest,
): Checker {
  const texts = passages.map(({ text }) => text);
  const words = [...settings.words, ...establishedNamesIn(texts)];
  const options = { ...settings, words, names: names ?? namesIn(texts) };
  // A passage too short to tell is taken to be in the language of those around it.
  const prevailing = lexicon.languageOf(
    texts
      .slice(0, SAMPLE_PASSAGES)
      .map((text) => text.slice(0, 100))
      .join(' '),
  );
  return {
    passages,
    parallel: 1,
    async check(passage) {
      const range = editableRange(passage);
      if (!range) return { suggestions: [] };
      const language = lexicon.languageOf(passage.text) ?? prevailing ?? 'en';
      if (language !== 'en') {
        const skipped = `It looks like ${languageName(language)}. The built-in proofreader knows only English; a model can check it.`;
        return { suggestions: [], skipped };
      }
      const findings = await proofreader.check(passage.text, options);
      return {
        suggestions: findings
          .filter((finding) => covers(range, finding))
          .map((finding) => toSuggestion(passage.id, passage.text, finding, lexicon)),
      };
    },
  };
}
