import { expect, test } from 'vitest';
import { COMMANDS, MENUS } from '../../src/shared/commands.ts';

test('every command is in exactly one menu, and no keys belong to two', () => {
  expect(Object.values(MENUS).flat(2).sort()).toEqual(Object.keys(COMMANDS).sort());
  const keys = Object.values(COMMANDS).flatMap(({ shortcut, also = [] }) => [shortcut ?? [], also].flat());
  expect(keys).toEqual([...new Set(keys)]);
});
