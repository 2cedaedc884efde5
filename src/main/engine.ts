import { Approvals } from './ai/chat/approvals.ts';
import { Documents } from './documents/documents.ts';
import { dataFolder } from './locations.ts';
import { Proofreader } from './proofreader/proofreader.ts';
import { Models } from './providers/models.ts';
import { patientFetch } from './providers/network.ts';
import type { Fetch } from './providers/provider.ts';
import { Attachments } from './storage/attachments.ts';
import { Conversations } from './storage/conversations.ts';
import { openDatabase } from './storage/database.ts';
import { SuggestionStore } from './storage/kept-suggestions.ts';
import { Messages } from './storage/messages.ts';
import { ReplyCache } from './storage/reply-cache.ts';
import { Secrets } from './storage/secrets/secrets.ts';
import { SettingsStore } from './storage/settings.ts';
import { Shelf } from './storage/shelf.ts';
import { ToolConfiguration } from './tools/configuration.ts';
import { McpServers } from './tools/mcp/servers.ts';
import { Web } from './tools/web/web.ts';

export interface Engine {
  approvals: Approvals;
  attachments: Attachments;
  cache: ReplyCache;
  conversations: Conversations;
  documents: Documents;
  mcp: McpServers;
  messages: Messages;
  models: Models;
  proofreader: Proofreader;
  secrets: Secrets;
  settings: SettingsStore;
  suggestions: SuggestionStore;
  toolConfiguration: ToolConfiguration;
  web: Web;
  close(): Promise<void>;
}

/** The one place where the engine's parts are put together. Every door begins here. */
export function createEngine(env: NodeJS.ProcessEnv, fetch: Fetch = patientFetch()): Engine {
  const folder = dataFolder(env);
  const database = openDatabase(folder);
  const settings = new SettingsStore(database);
  const secrets = new Secrets(folder, env);
  const toolConfiguration = new ToolConfiguration(env, settings, secrets);
  const mcp = new McpServers(toolConfiguration, fetch);
  const proofreader = new Proofreader();
  return {
    approvals: new Approvals(settings),
    attachments: new Attachments(database),
    cache: new ReplyCache(database),
    conversations: new Conversations(database),
    documents: new Documents(new Shelf(database)),
    mcp,
    messages: new Messages(database),
    models: new Models(env, fetch),
    proofreader,
    secrets,
    settings,
    suggestions: new SuggestionStore(database),
    toolConfiguration,
    web: new Web(() => toolConfiguration.web(), fetch),
    async close() {
      await Promise.all([proofreader.close(), mcp.close()]);
      database.close();
    },
  };
}
