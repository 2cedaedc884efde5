import { z } from 'zod';
import { call } from './define.ts';
import { DocumentId } from './documents.ts';

const address = z.string().max(8192);

export const Picture = z.object({ mediaType: z.string(), base64: z.string() });
export type Picture = z.infer<typeof Picture>;

export const imageContract = {
  /** A picture in the document's folder or below it. */
  'images.read': call(z.object({ id: DocumentId, address }), Picture),
  /** A picture on the public web. The window asks only when the writer has. */
  'images.fetch': call(z.object({ address }), Picture),
};
