import { z } from 'zod';
import { call } from './define.ts';

/** Names a file that the writer chose. The window never sees or sends a path. */
export const FileHandle = z.uuid();
/** Names a document for as long as it is open. */
export const DocumentId = z.uuid();
/** Names a document for good. Its conversations and its waiting suggestions are stored under this. */
export const DocumentKey = z.string().min(1).max(300);

const fileName = z.string().min(1).max(255);

export const DocumentInfo = z.object({
  id: DocumentId,
  key: DocumentKey,
  /** The file's name, or a title for a document that has no file yet. */
  name: z.string(),
  hasFile: z.boolean(),
  /** What the writer should know about this opening or saving, such as what a format cannot hold. */
  notices: z.array(z.string()),
});
export type DocumentInfo = z.infer<typeof DocumentInfo>;

export const OpenedDocument = DocumentInfo.extend({
  /** The body, with nothing in it that can run. */
  html: z.string(),
  language: z.string().optional(),
  direction: z.enum(['ltr', 'rtl']).optional(),
});
export type OpenedDocument = z.infer<typeof OpenedDocument>;

const content = z.object({ id: DocumentId, html: z.string() });

export const documentContract = {
  'documents.create': call(z.object({ from: z.enum(['nothing', 'welcome']) }), OpenedDocument),
  'documents.open': call(z.object({ file: FileHandle }), OpenedDocument),
  /** With `as`, the document belongs to that file from then on. */
  'documents.save': call(content.extend({ as: FileHandle.optional() }), DocumentInfo),
  'documents.close': call(z.object({ id: DocumentId }), z.void()),
  // A browser cannot name a file, so there its bytes travel instead.
  'documents.upload': call(z.object({ name: fileName, base64: z.base64() }), OpenedDocument),
  'documents.download': call(content.extend({ name: fileName }), DocumentInfo.extend({ base64: z.string() })),
};
