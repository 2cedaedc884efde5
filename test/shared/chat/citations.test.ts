import { expect, test } from 'vitest';
import { withoutPassageMarks } from '../../../src/shared/chat/citations.ts';

test.for([
  ['Owls hunt [§2].', 'Owls hunt.'],
  ['[§2] Owls hunt.\n[§3] Mice hide [§4, §9].', 'Owls hunt.\nMice hide.'],
  ['See § 12 of the Act, and [3].', 'See § 12 of the Act, and [3].'],
])('“%s” is copied without the marks of passages', ([reply, copied]) => {
  expect(withoutPassageMarks(reply!)).toBe(copied);
});
