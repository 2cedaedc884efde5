import { z } from 'zod';
import { usesLetter } from '../paper.ts';
import { call } from './define.ts';
import { DocumentId } from './documents.ts';

/** In millimetres. Two inches on each side still leave room on the smallest paper. */
export const MAX_MARGIN = 50.8;
export const MAX_HEADER_LENGTH = 200;

const Margin = z.number().min(0).max(MAX_MARGIN);

export const PageSetup = z.object({
  paper: z.enum(['A3', 'A4', 'A5', 'Letter', 'Legal']),
  orientation: z.enum(['portrait', 'landscape']),
  margins: z.object({ top: Margin, bottom: Margin, left: Margin, right: Margin }),
  header: z.string().max(MAX_HEADER_LENGTH),
  footer: z.string().max(MAX_HEADER_LENGTH),
  pageNumbers: z.enum(['none', 'number', 'number-and-total']),
});
export type PageSetup = z.infer<typeof PageSetup>;

/** The set-up before the writer has chosen one. A region is a country's two-letter code. */
export function usualSetup(region = ''): PageSetup {
  const isLetter = usesLetter(region);
  const margin = isLetter ? 25.4 : 25;
  return {
    paper: isLetter ? 'Letter' : 'A4',
    orientation: 'portrait',
    margins: { top: margin, bottom: margin, left: margin, right: margin },
    header: '',
    footer: '',
    pageNumbers: 'number',
  };
}

/** What is to be printed. None of it is trusted. */
export const Manuscript = z.object({
  html: z.string(),
  title: z.string(),
  language: z.string().optional(),
  direction: z.string().optional(),
  /** The open document from whose folder relative pictures come. */
  document: DocumentId.optional(),
});
export type Manuscript = z.infer<typeof Manuscript>;

/** What could not be put on the pages, in a writer's words. */
export const PrintNotices = z.array(z.string());

export const Pdf = z.object({ bytes: z.instanceof(Uint8Array), notices: PrintNotices });
export type Pdf = z.infer<typeof Pdf>;

const Job = z.object({ manuscript: Manuscript, setup: PageSetup });

/** Only a desktop answers these. */
export const printContract = {
  'print.setup': call(z.void(), PageSetup),
  'print.remember': call(PageSetup, z.void()),
  'print.pdf': call(Job, Pdf),
  /** Opens the system's print dialog. False if the writer cancels. */
  'print.paper': call(Job, z.boolean()),
};
export type PrintContract = typeof printContract;
