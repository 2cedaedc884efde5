import { isAtom, isElement, isText, keepsSpacing } from '../passages/nodes.ts';
import { diffWords } from '../text/diff.ts';
import { ATOM } from '../text/words.ts';
import { shellOf, type Slice } from './rebuild.ts';
import { TRACKED, type Tracked } from './tracked-marks.ts';

/** A slice with its share of the text that is compared. A bookmark or a comment has none. */
interface Part extends Slice {
  text: string;
}

/** Unlike a passage, these parts leave out nothing that the file would show: spacing that is kept, bookmarks. */
function partsOf(nodes: Node[]): Part[] {
  const parts: Part[] = [];
  let followsSpace = true;
  const visit = (node: Node, wrappers: Element[]): void => {
    if (isText(node)) {
      let text = node.data.replaceAll('\uFEFF', '');
      if (!keepsSpacing(node)) {
        text = text.replace(/[ \t\n\r\f]+/g, ' ');
        if (followsSpace) text = text.replace(/^ /, '');
      }
      if (text === '') return;
      parts.push({ content: text, text, wrappers });
      followsSpace = text.endsWith(' ');
    } else if (isElement(node) && (isAtom(node) || node.localName === 'br')) {
      followsSpace = node.localName === 'br';
      parts.push({ content: node, text: followsSpace ? '\n' : ATOM, wrappers });
    } else if (isElement(node) && node.firstChild) {
      for (const child of Array.from(node.childNodes)) visit(child, [...wrappers, node]);
    } else parts.push({ content: node, text: '', wrappers });
  };
  for (const node of nodes) visit(node, []);
  return parts;
}

/** Takes up to `length` characters from the first part of a stack, whose top is its end. */
function take(stack: Part[], length: number): Part | undefined {
  const part = stack.pop();
  if (!part || part.text.length <= length) return part;
  const piece = (text: string): Part => ({ ...part, content: text, text });
  stack.push(piece(part.text.slice(length)));
  return piece(part.text.slice(0, length));
}

const markupOf = ({ content, wrappers }: Slice): string =>
  wrappers.map((wrapper) => shellOf(wrapper).outerHTML).join('') +
  (typeof content !== 'string' && isElement(content) ? content.outerHTML : '');

/** Nodes for the slices. Neighbours share the wrappers that they have in common, so a link stays one link. */
function nest(document: Document, slices: Slice[]): Node[] {
  const root = document.createElement('span');
  const open: { markup: string; copy: Element }[] = [];
  for (const { content, wrappers } of slices) {
    for (const [depth, copy] of wrappers.map(shellOf).entries()) {
      const markup = copy.outerHTML;
      if (open[depth]?.markup === markup) continue;
      (open[depth - 1]?.copy ?? root).append(copy);
      open.splice(depth, Infinity, { markup, copy });
    }
    open.length = wrappers.length;
    (open.at(-1)?.copy ?? root).append(typeof content === 'string' ? content : content.cloneNode(true));
  }
  return Array.from(root.childNodes);
}

/**
 * Inline content that reads as `before` without its insertions and as `after` without its deletions.
 * Words that only change their formatting are deleted and at once inserted again.
 */
export function trackWords(document: Document, before: Node[], after: Node[]): Node[] {
  const [old, fresh] = [partsOf(before), partsOf(after).filter(({ text }) => text !== '')];
  const textOf = (parts: Part[]): string => parts.map(({ text }) => text).join('');
  const oldText = textOf(old);
  const hunks = diffWords(oldText, textOf(fresh));
  const stacks = { delete: old.reverse(), insert: fresh.reverse() };
  const slices: Slice[] = [];

  const add = (part: Part, change?: Tracked): void => {
    if (!change || part.text === '') return void slices.push(part);
    const mark = document.createElement(change === 'insert' ? 'ins' : 'del');
    mark.setAttribute(TRACKED, change);
    slices.push({ ...part, wrappers: [...part.wrappers, mark] });
  };
  const track = (change: Tracked, length: number): void => {
    for (let part; length > 0 && (part = take(stacks[change], length)); length -= part.text.length)
      add(part, change);
  };
  const keep = (length: number): void => {
    while (length > 0) {
      const was = take(stacks.delete, Math.min(length, stacks.insert.at(-1)?.text.length ?? 0));
      if (!was) return;
      const now = was.text === '' ? was : (take(stacks.insert, was.text.length) ?? was);
      if (markupOf(was) === markupOf(now)) add(was);
      else {
        add(was, 'delete');
        add(now, 'insert');
      }
      length -= was.text.length;
    }
  };

  let position = 0;
  for (const { start, end, text } of hunks) {
    keep(start - position);
    track('delete', end - start);
    track('insert', text.length);
    position = end;
  }
  keep(oldText.length - position);
  return nest(document, [...slices, ...stacks.delete.reverse()]);
}
