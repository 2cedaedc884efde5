import { z } from 'zod';
import { BUILTIN, DIALECTS } from '../tasks.ts';
import { call } from './define.ts';

export const ProofreaderSettings = z.object({
  dialect: z.enum(DIALECTS),
  /** The personal dictionary. */
  words: z.array(z.string().max(200)),
  ignoredRules: z.array(z.string().max(200)),
});
export type ProofreaderSettings = z.infer<typeof ProofreaderSettings>;

export const Settings = z.object({
  /** `PROVIDER:ID` or `builtin`. */
  model: z.string(),
  proofreader: ProofreaderSettings,
  marginWidth: z.number().positive(),
  welcomed: z.boolean(),
});
export type Settings = z.infer<typeof Settings>;

export const DEFAULT_SETTINGS: Settings = {
  model: BUILTIN,
  proofreader: { dialect: 'American', words: [], ignoredRules: [] },
  marginWidth: 340,
  welcomed: false,
};

export const settingsContract = {
  'settings.get': call(z.void(), Settings),
  'settings.update': call(Settings.partial(), Settings),
};
