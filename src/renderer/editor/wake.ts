import type { Editor } from 'tinymce';
import { extentOf } from './extent.ts';

const AWAKE = [{ contentVisibility: 'visible' }, { contentVisibility: 'visible' }];
const AWAKE_MS = 1000;

/** Has an element laid out at once, though it is off screen. An animation does so without touching the document. */
export function wake(element: Element | null): void {
  for (let own = element; own && own.localName !== 'body'; own = own.parentElement)
    own.animate(AWAKE, AWAKE_MS);
}

/** The elements that the caret would enter on leaving this one, by either end. */
function* neighboursOf(element: Element): Generator<Element> {
  for (let own: Element | null = element; own && own.localName !== 'body'; own = own.parentElement) {
    for (let other = own.previousElementSibling; other; other = other.lastElementChild) yield other;
    for (let other = own.nextElementSibling; other; other = other.firstElementChild) yield other;
  }
}

/** When the writer has scrolled away from the caret, it would leap over the skipped text around it. */
export function wakeAroundCaret(editor: Editor): void {
  const [view, { selection }] = [editor.getWin(), editor];
  for (const end of new Set([selection.getStart(), selection.getEnd()])) {
    const { top, bottom } = extentOf(end);
    if (top < 0 || bottom > view.innerHeight) [end, ...neighboursOf(end)].forEach(wake);
  }
}
