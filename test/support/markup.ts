import { parseHTML } from 'linkedom';
import { readPassages, type Passage } from '../../src/shared/passages/read.ts';

export function bodyOf(html: string): HTMLElement {
  return parseHTML(`<!doctype html><html><body>${html}</body></html>`).document.body;
}

export function firstPassage(body: Element): Passage {
  const [passage] = readPassages(body);
  if (!passage) throw new Error(`There is no passage in ${body.innerHTML}`);
  return passage;
}

export const textsOf = (body: Element): string[] => readPassages(body).map(({ text }) => text);
