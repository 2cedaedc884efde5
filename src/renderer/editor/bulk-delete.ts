import type { Editor } from 'tinymce';

const MANY_CHARACTERS = 5000;
const REPLACES_SELECTION = /^(?:insert(?:Composition)?Text|deleteContent|deleteWord)/;

/**
 * Chromium deletes a selection block by block and lays the page out after each, which takes minutes in a book.
 * This takes out the middle first, and leaves the two ends for it to join.
 */
export function deleteInBulk(editor: Editor): void {
  function removeMiddle(): void {
    const { dom, selection } = editor;
    if (selection.isCollapsed()) return;
    const range = selection.getRng();
    const blockAt = (container: Node, offset: number, inner: 'firstChild' | 'lastChild'): Element | null => {
      let end = container.childNodes[offset] ?? container;
      for (let child; end !== container && (child = end[inner]);) end = child;
      // A table that is partly selected is emptied, not cut short.
      return dom.getParents(end, 'table').at(-1) ?? dom.getParent(end, dom.isBlock);
    };
    const first = blockAt(range.startContainer, range.startOffset, 'firstChild');
    const last = blockAt(range.endContainer, range.endOffset - 1, 'lastChild');
    if (!first || !last || first.contains(last) || last.contains(first)) return;
    const middle = dom.createRng();
    middle.setStartAfter(first);
    middle.setEndBefore(last);
    if (middle.toString().length > MANY_CHARACTERS) middle.deleteContents();
  }
  editor.on('beforeinput', ({ inputType }) => {
    if (REPLACES_SELECTION.test(inputType)) removeMiddle();
  });
  editor.on('BeforeExecCommand', ({ command }) => {
    if (/^(?:forward)?delete$|^mceInsertContent$/i.test(command)) removeMiddle();
  });
}
