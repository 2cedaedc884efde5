import type { Editor, RawEditorOptions } from 'tinymce';
import { formatOf } from '../../shared/formats.ts';
import { smartForm } from '../../shared/text/smart-punctuation.ts';
import { useDocument } from '../document/store.ts';
import { useSettings } from '../settings/store.ts';

const MARKDOWN: RawEditorOptions['text_patterns'] = [
  { start: '**', end: '**', format: 'bold' },
  { start: '*', end: '*', format: 'italic' },
  { start: '~~', end: '~~', format: 'strikethrough' },
  { start: '`', end: '`', format: 'code' },
  ...[1, 2, 3, 4].map((level) => ({
    start: '#'.repeat(level),
    format: `h${level}`,
    trigger: 'space' as const,
  })),
  ...['-', '*'].map((start) => ({ start, cmd: 'InsertUnorderedList', trigger: 'space' as const })),
  { start: '1.', cmd: 'InsertOrderedList', trigger: 'space' },
  { start: '>', cmd: 'mceBlockQuote', trigger: 'space' },
  { start: '```', format: 'pre', trigger: 'space' },
  { start: '---', cmd: 'InsertHorizontalRule', trigger: 'space' },
];

function smarten(editor: Editor, event: InputEvent): void {
  if (
    event.inputType !== 'insertText' ||
    !/^["'. -]$/.test(event.data ?? '') ||
    !useSettings.getState().smartPunctuation
  )
    return;
  const range = editor.selection.getRng().cloneRange();
  const block = editor.dom.getParent(range.startContainer, editor.dom.isBlock);
  if (!block || editor.dom.getParent(range.startContainer, 'pre, code')) return;
  const isCollapsed = range.collapsed;
  range.collapse(true);
  range.setStart(block, 0);
  const lines = range.cloneContents();
  for (const lineBreak of lines.querySelectorAll('br')) lineBreak.replaceWith('\n');
  const language = block.closest('[lang]')?.getAttribute('lang') ?? '';
  const form = smartForm(event.data ?? '', lines.textContent.replaceAll('\uFEFF', ''), language);
  if (!form || (form.replaces > 0 && !isCollapsed)) return;
  event.preventDefault();
  for (let count = 0; count < form.replaces; count++)
    editor.selection.getSel()?.modify('extend', 'backward', 'character');
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- nothing else types as the browser does, and TinyMCE's way reparses the block
  editor.getDoc().execCommand('insertText', false, form.text);
}

/** What happens to the writer's keys on their way into the text. */
export function typingPlugin(editor: Editor): void {
  editor.on('beforeinput', (event) => smarten(editor, event));
  let current: boolean | undefined;
  function choosePatterns(): void {
    // Plain text could not keep the formatting, and would lose the marks.
    const isOn =
      useSettings.getState().markdownShortcuts &&
      formatOf(useDocument.getState().info?.name ?? '') !== 'text';
    if (isOn !== current) editor.options.set('text_patterns', isOn ? MARKDOWN : []);
    current = isOn;
  }
  choosePatterns();
  useSettings.subscribe(choosePatterns);
  useDocument.subscribe(choosePatterns);
}
