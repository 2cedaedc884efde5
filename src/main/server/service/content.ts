import { z } from 'zod';
import type { Suggestion } from '../../../shared/contract/edits.ts';
import { applyChanges } from '../../../shared/edits/apply-all.ts';
import { describePassage, spellOutAtoms } from '../../../shared/passages/describe.ts';
import { readPassages } from '../../../shared/passages/read.ts';
import type { ChatPassage } from '../../../shared/contract/chat.ts';
import { loadFormat } from '../../documents/formats/table.ts';
import { fromDom, toDom } from '../../documents/markup/dom.ts';
import { blaming } from './refusal.ts';

const HTML = /<(?:[a-z][a-z\d]*)(?:\s[^<>]*)?\/?>/i;

export const TextPart = z.object({ type: z.literal('text'), content: z.string() });

export interface Content {
  passages: ChatPassage[];
  /** The content with these suggestions applied, in the form that it came in. */
  finish(suggestions: Suggestion[]): Promise<string>;
}

/** A client's text or HTML, read as a file of that kind is. */
export function readContent(text: string): Promise<Content> {
  return blaming('content', async () => {
    const name = HTML.test(text) ? 'content.html' : 'content.txt';
    const reading = await (await loadFormat(name)).read(Buffer.from(text), name);
    const body = toDom(reading.html);
    const passages = readPassages(body);
    return {
      passages: passages.map((passage, id) => ({
        ...describePassage(passage, id),
        reading: spellOutAtoms(passage, passage.text),
      })),
      async finish(suggestions) {
        // From the end, because a block's passages are found again by their place in it.
        for (const [id, passage] of [...passages.entries()].reverse()) {
          const own = suggestions.filter(({ passageId }) => passageId === id);
          if (own.length > 0) applyChanges(passage, own);
        }
        return suggestions.length === 0
          ? text
          : Buffer.from((await reading.write(fromDom(body))).bytes).toString();
      },
    };
  });
}
