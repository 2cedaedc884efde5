// How HTML on its way to Word holds tracked changes. An `ins` or `del` without these is only formatting.

/** On `ins` and `del` around words, and on a block that comes or goes as a whole. */
export const TRACKED = 'data-stet-change';
export type Tracked = 'insert' | 'delete';

/** On a paragraph that changes its style: the tag that it had. */
export const FORMER_TAG = 'data-stet-was';
