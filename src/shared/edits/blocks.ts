import type { Formatting } from '../contract/edits.ts';
import { isBlock, PARAGRAPH } from '../passages/nodes.ts';
import { readPassages, type Passage } from '../passages/read.ts';
import type { TextRange } from '../text/range.ts';
import { rebuild, slicesOf } from './rebuild.ts';

const SYNONYMS: Record<string, string> = { b: 'strong', i: 'em', del: 's', strike: 's' };
const KEEPS_ITS_PLACE = /^(?:body|td|th)$/;

function restyle(passage: Passage, tag: string): void {
  const { block } = passage;
  const styled = block.ownerDocument.createElement(tag);
  if (PARAGRAPH.test(block.localName)) {
    for (const { name, value } of Array.from(block.attributes)) styled.setAttribute(name, value);
    styled.append(...Array.from(block.childNodes));
    block.replaceWith(styled);
  } else if (tag !== 'p') {
    // A list item or a cell stays what it is, and holds the heading.
    const all = { start: 0, end: passage.text.length };
    const slices = slicesOf(passage, all).map((slice) => ({
      ...slice,
      wrappers: [styled, ...slice.wrappers],
    }));
    rebuild(passage, all, slices);
  }
}

/** Gives a range emphasis, or its paragraph another style. */
export function applyFormatting(passage: Passage, range: TextRange, { tag }: Formatting): void {
  if (PARAGRAPH.test(tag)) return restyle(passage, tag);
  const added = passage.block.ownerDocument.createElement(tag);
  const isSame = ({ localName }: Element): boolean => (SYNONYMS[localName] ?? localName) === tag;
  const slices = slicesOf(passage, range).map((slice) =>
    // Innermost, so that a link is never cut in two.
    slice.wrappers.some(isSame) ? slice : { ...slice, wrappers: [...slice.wrappers, added] },
  );
  rebuild(passage, range, slices);
}

/** Removes a passage, and the blocks around it that are left with nothing. */
export function removePassage(passage: Passage): void {
  const isAlone =
    readPassages(passage.block).length === 1 && !Array.from(passage.block.children).some(isBlock);
  if (isAlone) passage.block.replaceChildren();
  else rebuild(passage, { start: 0, end: passage.text.length }, []);

  const isEmpty = (block: Element): boolean => !block.firstElementChild && block.textContent.trim() === '';
  for (let { block } = passage; isEmpty(block) && block.parentElement;) {
    const parent = block.parentElement;
    if (KEEPS_ITS_PLACE.test(block.localName)) return;
    // The caret needs somewhere to stand.
    if (parent.localName === 'body' && parent.children.length === 1) {
      const blank = block.ownerDocument.createElement('p');
      blank.append(block.ownerDocument.createElement('br'));
      return block.replaceWith(blank);
    }
    block.remove();
    block = parent;
  }
}
