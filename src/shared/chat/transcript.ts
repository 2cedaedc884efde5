import type { ChatMessage, Conversation } from '../contract/chat.ts';
import { ENDINGS } from './reply.ts';

const quoted = (text: string): string => text.replace(/^/gm, '> ');

function blocksOf(message: ChatMessage): (string | undefined)[] {
  const { role, model, selection, text, calls = [], notes = [], sources = [], status, problem } = message;
  const remarks = [...notes, ENDINGS[status] ?? [], problem?.message ?? []].flat();
  return [
    `## ${role === 'user' ? 'You' : (model ?? 'Stet')}${message.isReplaced ? ' (earlier attempt)' : ''}`,
    selection && quoted(selection),
    ...calls.map(({ toolName, isError }) => `_Called ${toolName}${isError ? ', without success' : ''}._`),
    text,
    sources.map(({ mark, title, url }) => `- [${mark}] ${title}${url ? ` <${url}>` : ''}`).join('\n'),
    ...remarks.map((remark) => `_${remark}_`),
  ];
}

/** A conversation as a Markdown file. */
export function transcriptOf({ title, attachments, messages }: Conversation): string {
  const attached = attachments.map(({ name, url }) => url ?? name).join(', ');
  const blocks = [`# ${title}`, attached && `Attached: ${attached}`, ...messages.flatMap(blocksOf)];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}
