import type { Page } from './page.ts';

const LONG = 300;

/** In a long document, paragraphs off screen are not laid out (see page.css). A short one keeps its exact scroll bar. */
export function skipUnseenText({ editor, passages }: Page): void {
  const note = (isLong: boolean): void =>
    void editor.getDoc().documentElement.classList.toggle('long', isLong);
  // Before the text is there, or it would be laid out once in full.
  editor.on('BeforeSetContent', ({ content, selection }) => {
    if (!selection) note(content.split('</p>', LONG + 1).length > LONG);
  });
  editor.on('AddUndo', () => {
    if (passages.all().length > LONG) note(true);
  });
}
