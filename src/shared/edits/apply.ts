import type { Run, Suggestion } from '../contract/edits.ts';
import { spansOf } from '../passages/describe.ts';
import { isText, sharedWrappers, wrappersOf } from '../passages/nodes.ts';
import { pieceAt, type Passage } from '../passages/read.ts';
import { shifted, within } from '../text/range.ts';
import { ATOM } from '../text/words.ts';
import { alignWords } from './align.ts';
import { applyFormatting, removePassage } from './blocks.ts';
import { editInPlace } from './in-place.ts';
import { insertContent } from './insert.ts';
import { rebuild, type Slice } from './rebuild.ts';

/** The part of a suggestion that says what to do to a passage. */
export type Change = Pick<Suggestion, 'start' | 'end' | 'original' | 'replacement' | 'operation'>;

function slicesFromRuns(passage: Passage, start: number, runs: Run[]): Slice[] {
  const { block, pieces } = passage;
  const plain = sharedWrappers(
    pieces.filter(({ node }) => isText(node)).map(({ node }) => wrappersOf(node, block)),
  );
  return runs.map(({ text, like }) => {
    const source = like === undefined ? undefined : pieceAt(passage, start + like)?.node;
    return {
      content: text === ATOM && source && !isText(source) ? source : text,
      wrappers: source ? wrappersOf(source, block) : plain,
    };
  });
}

function replaceWords(passage: Passage, change: Change): void {
  const edits = alignWords(change.original, change.replacement, within(spansOf(passage), change));
  editInPlace(
    passage,
    edits.map((edit) => ({
      ...shifted(edit, change.start),
      like: edit.like === undefined ? undefined : edit.like + change.start,
    })),
  );
}

/** Makes one change to the document. The passage is out of date afterwards. */
export function applyChange(passage: Passage, change: Change): void {
  const { operation } = change;
  switch (operation?.type) {
    case undefined:
      return replaceWords(passage, change);
    case 'rearrange':
      return rebuild(passage, change, slicesFromRuns(passage, change.start, operation.runs));
    case 'insert':
      return insertContent(passage, change.end, operation);
    case 'format':
      return applyFormatting(passage, change, operation);
    case 'delete':
      return removePassage(passage);
  }
}
