import { EVERYTHING } from '../support/mcp.ts';
import { expect, test } from './support/fixtures.ts';

test.use({
  model: { capabilities: ['completion', 'tools', 'thinking'], window: 8192, models: ['tiny', 'other'] },
});

test('a model thinks, calls an MCP tool once allowed, and edits by a tool call', async ({
  desktop,
  server,
}) => {
  desktop.env.MCP_SERVERS = JSON.stringify({ demo: EVERYTHING });
  const replies = [
    { thinking: 'I should add them.', toolCalls: [{ name: 'demo__get-sum', arguments: { a: 2, b: 3 } }] },
    { toolCalls: [{ name: 'insert_blocks', arguments: { after: 1, markdown: 'That makes five.' } }] },
    'I added the total.',
  ];
  server.reply = () => replies.shift() ?? 'Anything else?';
  const stet = await desktop.open('<p>Two owls met three.</p>');
  await stet.press('Mod+l');
  await stet.button('Think first').click();
  await stet.ask('Add the total');
  await expect(stet.margin.getByRole('group', { name: 'Approval' })).toContainText(/demo__get-sum.*"a": 2/s);
  expect(server.requests).toMatchObject([{ think: true }]);
  await stet.button('Allow once').click();
  await stet.button('Accept').click();
  expect(await stet.html()).toBe('<p>Two owls met three.</p><p>That makes five.</p>');
  await expect(stet.reply.getByText('I should add them.')).toBeHidden();
  await stet.reply.getByText('demo__get-sum').click();
  await expect(stet.reply.getByText('is 5')).toBeVisible();

  await stet.margin.getByLabel('Chat model').selectOption('ollama:other');
  await stet.ask('Thank you');
  await expect(stet.reply).toContainText('Anything else?');
  expect(server.requests.at(-1)).toMatchObject({
    model: 'other',
    messages: [{}, {}, { content: 'I added the total.' }, {}],
  });
});
