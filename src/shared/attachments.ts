import { StetError } from './problem.ts';

/** What one conversation may hold. Sizes are in bytes. */
export interface AttachmentLimits {
  maxFiles: number;
  maxFileSize: number;
  maxTotalFileSize: number;
  maxTotalPdfFilePages: number;
}

const MEGABYTE = 1024 * 1024;

export const ATTACHMENT_LIMITS: AttachmentLimits = {
  maxFiles: 100,
  maxFileSize: 7 * MEGABYTE,
  maxTotalFileSize: 30 * MEGABYTE,
  maxTotalPdfFilePages: 100,
};

const KINDS = {
  pdf: ['pdf'],
  docx: ['docx', 'docm', 'dotx'],
  html: ['html', 'htm', 'xhtml'],
  text: 'txt text md markdown csv tsv json xml yaml yml log tex bib rst adoc org srt vtt'.split(' '),
  image: ['png', 'jpg', 'jpeg', 'gif', 'webp'],
};

export type AttachmentKind = keyof typeof KINDS;

export const ATTACHMENT_EXTENSIONS: string[] = Object.values(KINDS).flat();

/** The kind that a name claims. A name with no extension, such as README, claims to be text. */
export function attachmentKindOf(name: string): AttachmentKind | undefined {
  const extension = /\.([^./\\]+)$/.exec(name)?.[1]?.toLowerCase() ?? 'txt';
  return (Object.keys(KINDS) as AttachmentKind[]).find((kind) => KINDS[kind].includes(extension));
}

export function describeSize(bytes: number): string {
  if (bytes >= MEGABYTE) return `${Number((bytes / MEGABYTE).toFixed(1))} MB`;
  return bytes >= 1024 ? `${Math.round(bytes / 1024)} KB` : `${bytes} bytes`;
}

export function checkAttachmentSize(
  name: string,
  bytes: number,
  limits: Partial<AttachmentLimits> = {},
): void {
  const limit = limits.maxFileSize ?? ATTACHMENT_LIMITS.maxFileSize;
  if (bytes <= limit) return;
  throw new StetError({
    code: 'attachment-too-large',
    message: `“${name}” is too large: an attachment can have up to ${describeSize(limit)}.`,
    hint: 'Attach a smaller version, or only the part that you need.',
  });
}
