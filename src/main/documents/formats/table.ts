import { EXTENSIONS, formatOf, type FormatName } from '../../../shared/formats.ts';
import { StetError } from '../../../shared/problem.ts';
import type { Format } from './format.ts';

/** Each format brings its libraries with it, so none is loaded until a file needs it. */
const LOADERS: Record<FormatName, () => Promise<{ format: Format }>> = {
  html: () => import('./html.ts'),
  text: () => import('./text.ts'),
};

export function requireFormat(fileName: string): FormatName {
  const name = formatOf(fileName);
  if (name) return name;
  throw new StetError({
    code: 'unknown-format',
    message: `“${fileName}” is not a kind of file that Stet knows.`,
    hint: `Use one of these extensions: ${EXTENSIONS.map((extension) => `.${extension}`).join(', ')}.`,
  });
}

export async function loadFormat(fileName: string): Promise<Format> {
  return (await LOADERS[requireFormat(fileName)]()).format;
}
