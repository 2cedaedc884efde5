import type { RootContent } from 'mdast';
import { noteMarkHtml } from '../../../../shared/markup.ts';
import { keyOf } from '../content/part.ts';
import { show, showNote, stretchesOf } from '../read/file.ts';
import { noteId, type Labels } from '../read/labels.ts';
import { endOf, parsePart, startOf } from '../read/syntax.ts';
import type { Entry } from './match.ts';

/** What the edited document defines. */
export interface Context {
  labels: Labels;
  notes: Set<string | undefined>;
}

const CLOSERS = ['-->', '?>', ']]>', '>', '</pre>'];

/** The blocks of `text` where it follows `lead`, unless one runs on from the other. */
function blocksAfter(lead: string, text: string, labels: Labels): RootContent[] | undefined {
  const nodes = parsePart(lead + text, labels).filter((node) => endOf(node) > lead.length);
  return nodes.some((node) => startOf(node) < lead.length) ? undefined : nodes;
}

/** Whether `text`, where it follows `lead`, reads back as the entry's content. */
export function readsBack(
  lead: string,
  text: string,
  { content, key }: Entry,
  { labels, notes }: Context,
): boolean {
  const nodes = blocksAfter(lead, text, labels);
  if (!nodes) return false;
  if (content.tag === 'source') return true;
  const source = lead + text;
  const markOf = (label: string): string | undefined =>
    notes.has(label) ? noteMarkHtml(noteId(label), '') : undefined;
  const scope = { source, labels, markOf };
  const read = stretchesOf(source, nodes, lead.length).map((stretch) =>
    stretch.node?.type === 'footnoteDefinition' ? showNote(stretch.node, scope) : show(stretch, scope),
  );
  return keyOf(read.map(({ content }) => content)) === key;
}

/** What must be added to a fence, formula or comment that was left open, before anything can follow it. */
export function closerOf(text: string): string {
  const fence = /^ *(`{3,}|~{3,}|\${2,})/.exec(text)?.[1];
  const name = /^ *<(script|style|textarea)/i.exec(text)?.[1];
  const closers = fence ? [fence] : name ? [`</${name}>`] : /^ *</.test(text) ? CLOSERS : [];
  const closes = (closer: string): boolean =>
    blocksAfter(`${text}${closer}\n\n`, 'x', new Map()) !== undefined;
  return closers.length === 0 || closes('')
    ? ''
    : (closers.map((closer) => `\n${closer}`).find(closes) ?? '');
}
