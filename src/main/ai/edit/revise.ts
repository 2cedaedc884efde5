import { Rejection } from '../guard/rejection.ts';
import { cleanReply } from '../guard/clean.ts';
import { judge, saysNoChange } from '../guard/judge.ts';
import { languageName } from '../language.ts';
import { clip } from '../tokens.ts';
import { ask, type Job, type Listener } from './ask.ts';
import { CONTEXT_TOKENS, replyBudget } from './budget.ts';
import { fitToSentence, type Excerpt } from './excerpts.ts';
import { mask, unmask, type Unmasked } from './markers.ts';
import { editMessages, type Circumstances } from './prompts.ts';

/** Only a selection gets its surroundings: with them, an edit to one sentence would void its neighbours' replies. */
function surroundings({ passage, start, text }: Excerpt): Circumstances {
  if (!passage.range) return {};
  const quote = (words: string, keep: 'start' | 'end'): string =>
    clip(words.replaceAll('\uFFFC', '').trim(), CONTEXT_TOKENS, keep);
  return {
    before: quote(passage.text.slice(0, start), 'end'),
    after: quote(passage.text.slice(start + text.length), 'start'),
  };
}

function rejectUntranslated({ task, lexicon }: Job, original: string, revised: string): void {
  const language = task.language && revised === original ? lexicon.languageOf(original) : undefined;
  if (!language || original.length < 30) return;
  if (!task.language?.toLowerCase().includes(languageName(language).toLowerCase()))
    throw new Rejection('untranslated');
}

/** Asks the model for an excerpt's new text, with its spans in markers or without. */
export function revise(
  job: Job,
  excerpt: Excerpt,
  withMarkers: boolean,
  listen?: Listener,
): Promise<Unmasked> {
  const { task, model } = job;
  const masked = mask(excerpt.text, withMarkers ? excerpt.spans : []);
  const circumstances: Circumstances = {
    ...surroundings(excerpt),
    hasPlaceholders: masked.placeholders.length > 0,
    hasMarkers: masked.spans.length > 0,
    isHeading: excerpt.passage.isHeading,
  };
  return ask(
    job,
    {
      messages: (isRetry) => editMessages(task, masked.text, { ...circumstances, isRetry }),
      maxTokens: (messages, wasCutOff) => replyBudget(task, messages, model.window, wasCutOff),
      guard(reply, { isLast, isCutOff }) {
        if (isCutOff) throw new Rejection('cut-off');
        const cleaned = cleanReply(reply, masked.text);
        if (cleaned === '') throw new Rejection('empty');
        const revised = unmask(
          saysNoChange(cleaned, masked.text) ? masked.text : fitToSentence(cleaned, excerpt),
          masked,
        );
        judge(revised.text, excerpt.text, task);
        rejectUntranslated(job, excerpt.text, revised.text);
        // On the last attempt a reply that lost a marker is still worth showing, with a warning.
        if (revised.lostSpans.length > 0 && !isLast) throw new Rejection('lost-span');
        return revised;
      },
    },
    listen,
  );
}
