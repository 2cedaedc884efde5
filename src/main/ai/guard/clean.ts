import { sentencesOf } from '../../../shared/text/words.ts';
import { plainWords, shareFound } from './overlap.ts';

const THINKING = /^[^]*<\/(?:think|thinking|reasoning)>|<(?:think|thinking|reasoning)>[^]*$/;
const TEMPLATE_TOKEN = /<\|[\w-]+\|>(?:assistant\b)?|<\/?s>|<end_of_turn>/g;
const FENCE = /^(?:[^\n`]*\n+)??(`{3,}|"""|~~~)[\w-]*\n([^]*?)\n\1(?:\n[^]*)?$/;
const WRAPPER_TAG = /^<(text|passage|output|result|answer|p)>([^]*)<\/\1>$/;
const GREETING =
  /^(?:sure(?: thing)?|certainly|of course|okay|ok|absolutely|no problem|got it|alright)[!.,]\s+/i;
const LABEL_WORD =
  /\b(?:here(?:['’]s| is| are| you go)|correct(?:ed|ions?)|fixed|revis(?:ed|ion)|edit(?:ed)?|rewrit(?:ten|e)|reworded|improved|short(?:ened|er)|longer|expanded|translat(?:ed|ion)|version|output|result|answer|text|passage|sentence|paragraph|hier ist|voici|aquí (?:está|tienes)|ecco|aqui está)\b|вот|исправлен|以下|修正|修改/i;
const LABEL = /^[^\n:：]{0,160}[:：][*_]*\s*/;
const ANNOUNCEMENT =
  /^(?:here(?:['’]s| is| are)\b|below is\b|i(?:['’]ve| have)? (?:corrected|fixed|revised|edited|rewritten|rewrote|made)\b|the (?:corrected|revised|edited|improved)\b)/i;
const REMARK =
  /^[([*_#\s-]*(?:(?:notes?|changes(?: made)?|explanation|corrections?(?: made)?|edits|reason(?:ing)?)\b[^\n:]{0,20}:|let me know\b|(?:i )?hope (?:this|that|it) helps|feel free to\b|would you like\b|is there anything\b|if you (?:need|have|want|would)\b.*\b(?:let me|ask|help)|i(?:['’]ve| have)? (?:corrected|fixed|changed|replaced|removed|revised|edited|made (?:the|a few|some|no))\b|(?:this|the) (?:revised|corrected|edited|rewritten|new) (?:version|text|sentence|passage)\b|in this (?:revised )?version\b|no (?:other |further )?(?:changes|corrections|errors)\b)/i;
const QUOTES = [/^"([^]*)"$/, /^“([^]*)”$/, /^'([^]*)'$/, /^«([^]*)»$/, /^`([^`]*)`$/, /^「([^]*)」$/];
const EMPHASIS = /(?<![\w*])(\*{1,3}|__)(?=\S)([^*\n]+?)(?<=\S)\1(?![\w*])/g;

/** Whether the words are the writer's own, who may well write "Certainly, sir" or "Note: …". */
function isWriters(part: string, original: string): boolean {
  return shareFound(plainWords(part), plainWords(original)) > 0.7;
}

function withoutPreamble(reply: string, original: string): string {
  const opening = original.slice(0, 200);
  let text = reply;
  const greeting = GREETING.exec(text)?.[0];
  if (greeting && !isWriters(greeting, opening)) text = text.slice(greeting.length);

  const label = LABEL.exec(text)?.[0] ?? '';
  const ownLabel = LABEL.exec(original)?.[0];
  const isOwn =
    ownLabel === undefined ? isWriters(label, opening) && label.length > 25 : isWriters(label, ownLabel);
  // Where the writer's text has a colon and the reply has no more of them, a reworded label is theirs too.
  const hasExtraColon = text.split(/[:：]/).length > original.split(/[:：]/).length || label.includes('\n');
  const isLabel =
    LABEL_WORD.test(label) && (label.includes('\n') || label.length < 40 || ANNOUNCEMENT.test(label));
  if (isLabel && hasExtraColon && !isOwn && text.length > label.length) return text.slice(label.length);

  const [firstLine = '', ...rest] = text.split('\n');
  const announces = ANNOUNCEMENT.test(firstLine) && !isWriters(firstLine, original);
  return announces && rest.join('').trim() ? rest.join('\n').trim() : text;
}

function withoutSignOff(text: string, original: string): string {
  const starts = [
    ...[...text.matchAll(/\n+|\s+(?=\()/g)].map((gap) => gap.index + gap[0].length),
    ...sentencesOf(text).map((sentence) => sentence.start),
  ].filter((start) => start > 0);
  const isRemark = (start: number): boolean => {
    const remark = REMARK.exec(text.slice(start));
    return remark !== null && !isWriters(remark[0], original);
  };
  const kept = text.slice(0, Math.min(text.length, ...starts.filter(isRemark))).trim();
  return original.includes('---') ? kept : kept.replace(/^-{3,}\s+|\s+-{3,}$/g, '');
}

function withoutAddedQuotes(text: string, original: string): string {
  const count = (value: string): number => value.replace(/[^"“”«»「」`]|(?<=\w)['’](?=\w)/g, '').length;
  const isQuoted = (value: string): boolean => /^["“'‘«「`„]/.test(value) && /["”'’»」`“]$/.test(value);
  const inner = QUOTES.map((pattern) => pattern.exec(text)?.[1]).find((match) => match !== undefined);
  if (inner === undefined) return text;
  const wasAdded = isQuoted(original) ? isQuoted(inner) : count(inner) >= count(original);
  return wasAdded ? inner.trim() : text;
}

function withoutMarkdown(text: string, original: string): string {
  const plain = /[*_]/.test(original) ? text : text.replace(EMPHASIS, '$2');
  return /^[#>*•-]/.test(original) ? plain : plain.replace(/^(?:#{1,6}|[>*•-]) +(?=[^\n]*$)/, '');
}

/** Removes what a model says around new text: reasoning, fences, an introduction and a sign-off. */
export function unwrap(reply: string, original: string): string {
  let text = reply.replaceAll('\r', '').replace(THINKING, '').trim();
  text = text.replace(TEMPLATE_TOKEN, (token) => (original.includes(token) ? token : '')).trim();
  if (!/```|"""|~~~/.test(original)) text = FENCE.exec(text)?.[2]?.trim() ?? text;
  if (!original.startsWith('<')) text = WRAPPER_TAG.exec(text)?.[2]?.trim() ?? text;
  return withoutSignOff(withoutPreamble(text, original), original);
}

/** The edited passage alone, out of all that the model said. */
export function cleanReply(reply: string, original: string): string {
  if (reply.trim() === original) return original;
  const text = withoutMarkdown(withoutAddedQuotes(unwrap(reply, original), original), original);
  // A passage is one block, and its spaces collapse as they do in the document.
  const lines = original.includes('\n')
    ? text.replace(/[ \t]*\n[ \t]*/g, '\n')
    : text.replace(/\s*\n\s*/g, ' ');
  // eslint-disable-next-line no-control-regex -- no document format can hold these
  return lines
    .replace(/[ \t]+/g, ' ')
    .replace(/[\0-\x08\x0B-\x1F\uFEFF]/g, '')
    .trim();
}
