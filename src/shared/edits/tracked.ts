import { isBlock, isElement } from '../passages/nodes.ts';
import { readPassages } from '../passages/read.ts';
import { applyChanges } from './apply-all.ts';
import type { Change } from './apply.ts';
import { FORMER_TAG, TRACKED, type Tracked } from './tracked-marks.ts';
import { trackWords } from './tracked-words.ts';

// Tells which block of the edited copy is which. Restyling replaces an element but keeps its attributes.
const SERIAL = 'data-stet-block';

/** A block, or the inline content between two blocks. */
type Item = Element | Node[];

const nodesOf = (item: Item): Node[] => (Array.isArray(item) ? item : [item]);
const serialOf = (item: Item): string | null => (Array.isArray(item) ? null : item.getAttribute(SERIAL));

function itemsOf(block: Element): Item[] {
  const items: Item[] = [];
  for (const node of Array.from<Node>(block.childNodes)) {
    const last = items.at(-1);
    if (isBlock(node)) items.push(node);
    else if (Array.isArray(last)) last.push(node);
    else items.push([node]);
  }
  return items;
}

const shows = (node: Node): boolean =>
  isElement(node)
    ? node.matches('img, br, input') || Array.from(node.childNodes).some(shows)
    : node.nodeType === node.TEXT_NODE && /[^ \t\n\r\f]/.test(node.nodeValue ?? '');

const isWords = (item: Item): item is Node[] => Array.isArray(item) && item.some(shows);
const isHeading = (item: Item): boolean => !Array.isArray(item) && /^h\d$/.test(item.localName);

function fill(block: Element, nodes: Node[]): Element {
  block.replaceChildren();
  for (const node of nodes) block.append(node);
  return block;
}

function trackWhole(document: Document, item: Item, change: Tracked): Node[] {
  if (Array.isArray(item))
    return change === 'delete' ? trackWords(document, item, []) : trackWords(document, [], item);
  item.setAttribute(TRACKED, change);
  return [item];
}

/** What lies between two blocks that both versions have. */
function trackBetween(document: Document, old: Item[], fresh: Item[]): Node[] {
  const whole = (gone: Item[], added: Item[]): Node[] => [
    ...gone.flatMap((item) => trackWhole(document, item, 'delete')),
    ...added.flatMap((item) => trackWhole(document, item, 'insert')),
  ];
  const was = old.find(isWords);
  // The words of a list item or a cell become a heading inside it.
  const now = fresh.find(isWords) ?? fresh.find(isHeading);
  if (!was || !now) return whole(old, fresh);

  let words = trackWords(document, was, Array.isArray(now) ? now : Array.from(now.childNodes));
  if (!Array.isArray(now)) {
    now.setAttribute(FORMER_TAG, 'p');
    words = [fill(now, words)];
  }
  const [i, j] = [old.indexOf(was), fresh.indexOf(now)];
  return [
    ...whole(old.slice(0, i), fresh.slice(0, j)),
    ...words,
    ...whole(old.slice(i + 1), fresh.slice(j + 1)),
  ];
}

function trackBlock(before: Element, after: Element): Element {
  if (before.outerHTML === after.outerHTML) return before;
  const [old, fresh] = [itemsOf(before), itemsOf(after)];
  const places = new Map(old.map((item, index) => [serialOf(item), index]));
  const groups: Node[][] = [];
  let [i, j] = [0, 0];
  for (const [index, item] of fresh.entries()) {
    const place = serialOf(item) === null ? undefined : places.get(serialOf(item));
    if (place === undefined) continue;
    groups.push(trackBetween(before.ownerDocument, old.slice(i, place), fresh.slice(j, index)));
    groups.push(nodesOf(trackBlock(old[place] as Element, item as Element)));
    [i, j] = [place + 1, index + 1];
  }
  groups.push(trackBetween(before.ownerDocument, old.slice(i), fresh.slice(j)));
  if (before.localName !== after.localName) after.setAttribute(FORMER_TAG, before.localName);
  return fill(after, groups.flat());
}

/**
 * A copy of the body with the changes marked in it. They are listed by the position of their passage.
 * The marks come from really applying them and comparing, so accepting in Word and here cannot disagree.
 */
export function withTrackedChanges(body: Element, changes: Map<number, Change[]>): Element {
  const before = body.cloneNode(true) as Element;
  const blocks = Array.from(before.querySelectorAll('*')).filter(isBlock);
  for (const [serial, block] of blocks.entries()) block.setAttribute(SERIAL, String(serial));

  const after = before.cloneNode(true) as Element;
  const passages = readPassages(after);
  for (const [position, own] of changes) {
    const passage = passages[position];
    if (passage) applyChanges(passage, own);
  }

  const tracked = trackBlock(before, after);
  for (const block of Array.from(tracked.querySelectorAll(`[${SERIAL}]`))) block.removeAttribute(SERIAL);
  return tracked;
}
