import { transcriptOf } from '../../shared/chat/transcript.ts';
import type { ChatMode } from '../../shared/contract/chat.ts';
import { engine, host } from '../connection/connect.ts';
import { onOtherDocument, useDocument } from '../document/store.ts';
import { page, type Page } from '../editor/page.ts';
import { wholeOf, type Place } from '../editor/passage-index.ts';
import { showPanel, useMargin } from '../margin/store.ts';
import { report } from '../notices/store.ts';
import { send, stopReply } from './send.ts';
import { freshConversation, useChat, type ChatState } from './store.ts';

function turnTo(conversation: Pick<ChatState, 'conversation' | 'messages' | 'attachments'>): void {
  stopReply();
  useChat.setState({ ...conversation, problem: undefined, showsHistory: false, readsDocument: true });
}

export const newConversation = (): void => turnTo(freshConversation());

export async function openConversation(conversation: string): Promise<void> {
  if (conversation === useChat.getState().conversation) return useChat.setState({ showsHistory: false });
  const { messages, attachments } = await engine['conversations.get']({ conversation });
  turnTo({ conversation, messages, attachments });
}

export async function deleteConversation(conversation: string): Promise<void> {
  if (conversation === useChat.getState().conversation) {
    stopReply();
    useChat.setState(freshConversation());
  }
  await engine['conversations.delete']({ conversation });
}

export async function exportConversation(conversation: string): Promise<void> {
  const whole = await engine['conversations.get']({ conversation });
  await host.exportFile(`${whole.title.slice(0, 60) || 'Conversation'}.md`, new Blob([transcriptOf(whole)]));
}

/** A document opens with the conversation that it last had. */
async function resume(): Promise<void> {
  newConversation();
  const blank = useChat.getState().conversation;
  const listed = await engine['conversations.list']({ document: useDocument.getState().info?.key });
  const [latest] = listed.sort((a, b) => b.updated - a.updated);
  const { conversation, isReplying } = useChat.getState();
  if (latest && conversation === blank && !isReplying) await openConversation(latest.id);
}

const selected = (): Place[] =>
  page()
    .selection()
    .map((part) => page().passages.enclose(part));

/** Keeps chat with the document, and its selection chip with the selection. */
export function attendToDocument({ editor }: Page): void {
  onOtherDocument(() => void resume().catch(report));
  function noteSelection(): void {
    if (useMargin.getState().panel !== 'Chat') return;
    const selection = editor.selection.isCollapsed() ? [] : selected();
    if (selection.length + useChat.getState().selection.length > 0) useChat.setState({ selection });
  }
  editor.getDoc().addEventListener('selectionchange', noteSelection);
  useMargin.subscribe(noteSelection);
}

export function openChat(): void {
  showPanel('Chat');
  useChat.setState({ showsHistory: false });
  requestAnimationFrame(() => document.querySelector<HTMLElement>('.composer textarea')?.focus());
}

/** Asks about the selection. With none, a summary is of the document, and anything else of the paragraph. */
export function askAbout(text: string, mode: ChatMode, model?: string): void {
  const caret = mode === 'summarize' ? undefined : page().caret();
  const chosen = selected();
  const selection = chosen.length === 0 && caret ? [page().passages.enclose(wholeOf(caret.passage))] : chosen;
  page().editor.dispatch('contexttoolbar-hide');
  openChat();
  if (selection.length === 0) useChat.setState({ readsDocument: true });
  void send({ text, mode, selection, model });
}
