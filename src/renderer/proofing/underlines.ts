import type { Editor } from 'tinymce';
import { applyChanges } from '../../shared/edits/apply-all.ts';
import { overlaps } from '../../shared/text/range.ts';
import type { MenuEntry } from '../commands/menu-entry.ts';
import { page, type Page } from '../editor/page.ts';
import { rangeOf } from '../editor/positions.ts';
import { announce, mention } from '../notices/store.ts';
import { useSettings } from '../settings/store.ts';
import { addToDictionary } from '../suggestions/proofreader-choices.tsx';
import { useSuggestions } from '../suggestions/store.ts';
import { ignore } from './check.ts';
import { useProofing, type Mistake } from './store.ts';

const MOST_FIXES = 4;

export const closeFixes = (): void =>
  void (useProofing.getState().open && useProofing.setState({ open: undefined }));

function fix({ suggestion, place }: Mistake, replacement: string): void {
  const anchor = place();
  if (!anchor) return;
  page().edit(() => void applyChanges(anchor.passage, [{ ...suggestion, ...anchor, replacement }]));
  announce(`Changed to ${replacement}`);
}

/** The replacements, and then the ways to say that there is no mistake. */
export function choicesFor(mistake: Mistake): (MenuEntry & { run: () => void })[][] {
  const { replacement, alternatives = [], rule, original } = mistake.suggestion;
  function learn(): void {
    addToDictionary(original);
    useProofing.setState(({ mistakes }) => ({
      mistakes: mistakes.filter(({ suggestion }) => suggestion.original !== original),
    }));
  }
  return [
    [replacement, ...alternatives]
      .slice(0, MOST_FIXES)
      .map((words) => ({ label: words.trim() || 'Remove', run: () => fix(mistake, words) })),
    [
      ...(rule === 'SpellCheck' ? [{ label: 'Add to dictionary', run: learn }] : []),
      { label: 'Ignore', run: () => ignore(mistake) },
    ],
  ];
}

/** Those that have a card in the margin are left to it. */
function shown(): Mistake[] {
  const { mistakes } = useProofing.getState();
  const passages = new Set(mistakes.map(({ place }) => place()?.passage));
  const cards =
    mistakes.length === 0
      ? []
      : useSuggestions
          .getState()
          .pending.flatMap(({ place }) => place() ?? [])
          .filter(({ passage }) => passages.has(passage));
  return mistakes.filter(({ place }) => {
    const anchor = place();
    return anchor && !cards.some((card) => card.passage === anchor.passage && overlaps(card, anchor));
  });
}

function mistakeAt(x: number, y: number): Mistake | undefined {
  return shown().find(({ place }) => {
    const anchor = place();
    return (
      anchor &&
      page()
        .boxesOf(anchor)
        .some((box) => box.left <= x && x <= box.right && box.top <= y && y <= box.bottom)
    );
  });
}

/** The one at the caret, or the next on screen. */
export function openNextMistake(): void {
  const [caret, mistakes] = [page().caret(), shown()];
  const isAhead = ({ place }: Mistake): boolean => {
    const anchor = place();
    return (
      !caret ||
      (anchor !== undefined && page().passages.compare({ ...anchor, start: anchor.end }, caret) >= 0)
    );
  };
  const mistake = mistakes.find(isAhead) ?? mistakes[0];
  const anchor = mistake?.place();
  if (!mistake || !anchor)
    return mention(
      useSettings.getState().proofreadsLive
        ? 'Nothing on screen is underlined.'
        : 'Underlining is off. Turn it on in Settings, under Writing.',
    );
  page().select({ ...anchor, start: anchor.end });
  useProofing.setState({ open: { mistake, takesFocus: true } });
}

export function showUnderlines({ editor, passages }: Page): void {
  const view = editor.getWin() as typeof window;
  let frame: number | undefined;
  function draw(): void {
    frame = undefined;
    const anchors = shown().flatMap(({ place }) => place() ?? []);
    if (anchors.length > 0) view.CSS.highlights.set('mistake', new view.Highlight(...anchors.map(rangeOf)));
    else view.CSS.highlights.delete('mistake');
  }
  const redraw = (): void => void (frame ??= requestAnimationFrame(draw));
  useProofing.subscribe(redraw);
  useSuggestions.subscribe(redraw);
  passages.onChange(redraw);

  editor.on('click', ({ clientX, clientY }) => {
    const mistake = editor.selection.isCollapsed() ? mistakeAt(clientX, clientY) : undefined;
    useProofing.setState({ open: mistake && { mistake, takesFocus: false } });
  });
  editor.on('keydown contextmenu ScrollContent ResizeContent', closeFixes);
}

export function proofingPlugin(editor: Editor): void {
  let clicked: Mistake | undefined;
  editor.on('contextmenu', ({ clientX, clientY }) => void (clicked = mistakeAt(clientX, clientY)), true);
  editor.ui.registry.addContextMenu('stet-fixes', {
    update: () =>
      clicked
        ? choicesFor(clicked)
            .flat()
            .map(({ label, run }) => ({ text: label, onAction: run }))
        : [],
  });
}
