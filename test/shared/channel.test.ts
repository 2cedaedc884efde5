import { expect, test } from 'vitest';
import { Channel } from '../../src/shared/channel.ts';

test('a reader gets what was pushed before and while it waits, and nothing after the close', async () => {
  const channel = new Channel<number>();
  channel.push(1);
  const reading = Array.fromAsync(channel);
  await new Promise(setImmediate);
  channel.push(2);
  channel.close();
  channel.push(3);
  channel.fail(new Error('too late'));
  expect(await reading).toEqual([1, 2]);
});

test('a failure comes after the values that were pushed before it', async () => {
  const channel = new Channel<number>();
  channel.push(1);
  channel.fail(new Error('broken'));
  const reader = channel[Symbol.asyncIterator]();
  expect((await reader.next()).value).toBe(1);
  await expect(reader.next()).rejects.toThrow('broken');
});
