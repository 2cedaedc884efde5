import { z } from 'zod';
import { MAX_BYTES, MAX_MEGABYTES } from '../limits.ts';
import { StetError } from '../problem.ts';
import { call, stream } from './define.ts';

export const Dictionary = z.object({
  id: z.string(),
  /** Its language, in English. */
  name: z.string(),
  /** The file or host that it came from. */
  origin: z.string(),
  isOn: z.boolean(),
});
export type Dictionary = z.infer<typeof Dictionary>;

/** One that is on this computer and has not been added. */
export const FoundDictionary = Dictionary.omit({ isOn: true });
export type FoundDictionary = z.infer<typeof FoundDictionary>;

export const DictionaryOffer = FoundDictionary.extend({ bytes: z.number(), licence: z.string() });
export type DictionaryOffer = z.infer<typeof DictionaryOffer>;

export const ChosenFile = z.object({ name: z.string().max(300), base64: z.string() });
export type ChosenFile = z.infer<typeof ChosenFile>;

export function checkDictionarySize(name: string, bytes: number): void {
  if (bytes <= MAX_BYTES) return;
  throw new StetError({
    code: 'dictionary-too-large',
    message: `“${name}” is too large: a dictionary’s files can have up to ${MAX_MEGABYTES} MB each.`,
    hint: 'Choose a smaller dictionary.',
  });
}

const ById = z.object({ id: z.string() });

export const spellingContract = {
  'spelling.list': call(
    z.void(),
    z.object({ dictionaries: z.array(Dictionary), offers: z.array(DictionaryOffer) }),
  ),
  'spelling.search': call(z.void(), z.array(FoundDictionary)),
  'spelling.addFound': call(ById, z.void()),
  'spelling.addFiles': call(z.object({ files: z.array(ChosenFile) }), z.void()),
  'spelling.download': stream(ById, z.object({ type: z.literal('progress'), bytes: z.number() })),
  'spelling.turn': call(ById.extend({ isOn: z.boolean() }), z.void()),
  'spelling.remove': call(ById, z.void()),
};
