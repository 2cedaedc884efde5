import { expect, test } from 'vitest';
import { bySlug } from '../../../src/shared/text/slugs.ts';

test.each([
  [
    [' What’s new? ', 'Über\u00A0uns', '第一章'],
    ['whats-new', 'über-uns', '第一章'],
  ],
  [
    ['Notes', 'Notes', 'Notes 1', 'Notes'],
    ['notes', 'notes-1', 'notes-1-1', 'notes-2'],
  ],
])('each of the headings %j has a name of its own', (headings, names) => {
  expect([...bySlug(headings, String).keys()]).toEqual(names);
});
