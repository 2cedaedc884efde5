import type { Insertion } from '../contract/edits.ts';
import { isBlock, isHeading, isText, PARAGRAPH, wrappersOf } from '../passages/nodes.ts';
import type { Passage } from '../passages/read.ts';
import { rebuild, type Slice } from './rebuild.ts';

function inlineSlices(node: Node, root: Node): Slice[] {
  if (node.firstChild) return Array.from(node.childNodes).flatMap((child) => inlineSlices(child, root));
  return [
    { content: isText(node) ? node.data.replaceAll('\n', ' ') : node, wrappers: wrappersOf(node, root) },
  ];
}

/** Puts blocks beside a passage, in the shape that its place allows. */
function placeBlocks({ block, pieces }: Passage, blocks: Element[], side: 'before' | 'after'): void {
  if (blocks.length === 0) return;
  if (PARAGRAPH.test(block.localName)) return block[side](...blocks);
  if (block.localName === 'li') {
    // A new section, or prose after the last item, belongs outside the list.
    const list = block.parentElement;
    const isAtEdge = block === (side === 'before' ? list?.firstElementChild : list?.lastElementChild);
    const isProse = blocks.length > 1 || blocks.some(isHeading);
    if (list && isAtEdge && isProse && !list.parentElement?.closest('li')) return list[side](...blocks);
    const items = blocks.flatMap((added) => {
      if (/^[ou]l$/.test(added.localName)) return Array.from(added.children);
      const item = block.ownerDocument.createElement('li');
      item.append(...(added.localName === 'p' ? Array.from(added.childNodes) : [added]));
      return [item];
    });
    return block[side](...items);
  }
  // A cell or a caption takes the blocks inside itself.
  const edge = (side === 'before' ? pieces[0] : pieces.at(-1))?.node;
  if (edge) ((wrappersOf(edge, block)[0] ?? edge) as ChildNode)[side](...blocks);
}

function blankAfter(block: Element): Element | undefined {
  let outer: Element | null = block;
  while (outer && !outer.nextElementSibling) outer = outer.parentElement;
  let next = outer?.nextElementSibling;
  while (next?.firstElementChild && isBlock(next.firstElementChild)) next = next.firstElementChild;
  const isBlank = next?.textContent.trim() === '' && next.querySelector(':not(br)') === null;
  return next && isBlank && /^(?:p|li|td)$/.test(next.localName) ? next : undefined;
}

function fill(blank: Element, blocks: Element[]): void {
  const [only, another] = blocks;
  if (only?.localName === 'p' && !another) blank.replaceChildren(...Array.from(only.childNodes));
  else blank[blank.localName === 'p' ? 'replaceWith' : 'replaceChildren'](...blocks);
}

/** Adds new content, which the engine has already sanitised. */
export function insertContent(passage: Passage, offset: number, { html, place }: Insertion): void {
  const holder = passage.block.ownerDocument.createElement('div');
  holder.innerHTML = html;
  const blocks = Array.from(holder.children).filter(isBlock);
  const blank = place === 'blank' ? blankAfter(passage.block) : undefined;
  if (blank) return fill(blank, blocks);
  const first = place === 'inline' && blocks[0]?.localName === 'p' ? blocks.shift() : undefined;
  placeBlocks(passage, blocks, place === 'before' ? 'before' : 'after');
  if (first?.firstChild) rebuild(passage, { start: offset, end: offset }, inlineSlices(first, first));
}
