export interface Extent {
  top: number;
  bottom: number;
}

/** A block's place in the window. A skipped chapter has a guessed height, so its blocks are kept within that. */
export function extentOf(block: Element): Extent {
  const { top, bottom } = block.getBoundingClientRect();
  const chapter = block.parentElement?.closest('section');
  const limit = chapter ? extentOf(chapter).bottom : Infinity;
  return { top: Math.min(top, limit), bottom: Math.min(bottom, limit) };
}
