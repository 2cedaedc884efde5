import mammoth from 'mammoth';
import { messageOf } from '../../../shared/problem.ts';
import { parseBody } from '../markup/tree.ts';
import { officeProblem, openOfficeZip, repack, type Parts } from '../zip.ts';
import { textOf } from './html.ts';

const OPTIONS = {
  styleMap: ['comment-reference => sup'],
  // A document's own style map could hide its text.
  includeEmbeddedStyleMap: false,
  // Only a picture's description is kept, so its bytes are never read.
  convertImage: mammoth.images.imgElement(() => Promise.resolve({ src: '' })),
};

const LINK_BACK = / <a href="#(?:footnote|endnote|comment)-ref-[^"]*">↑<\/a>/g;
const FORMULA = /<m:oMath(?:Para)?[\s>]/g;

/** mammoth drops formulas, and a model should know that something stood there. */
function markFormulas(parts: Parts): Parts {
  for (const [path, bytes] of parts) {
    if (!/^word\/\w+\.xml$/.test(path) || !bytes.includes('<m:oMath')) continue;
    parts.set(path, Buffer.from(bytes.toString().replace(FORMULA, '<w:r><w:t>[formula]</w:t></w:r>$&')));
  }
  return parts;
}

export async function readDocx(name: string, bytes: Buffer): Promise<string> {
  const parts = markFormulas(openOfficeZip(name, bytes));
  let html: string;
  try {
    ({ value: html } = await mammoth.convertToHtml({ buffer: repack(parts) }, OPTIONS));
  } catch (error) {
    throw officeProblem('file-damaged', name, messageOf(error));
  }
  return textOf(parseBody(html.replace(LINK_BACK, '')));
}
