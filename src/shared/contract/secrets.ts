import { z } from 'zod';
import { call } from './define.ts';

export const SecretsState = z.enum([
  /** A secret can be stored now, and will go there. */
  'keychain',
  'file',
  'memory',
  /** The encrypted file waits for its passphrase. */
  'locked',
  /** The writer has yet to choose between the file and memory, for this reason. */
  'no-keychain',
  'portable',
]);
export type SecretsState = z.infer<typeof SecretsState>;

const Passphrase = z.object({ passphrase: z.string().max(1000) });

/** No call here gives a secret back. */
export const secretContract = {
  /** Tries the keychain, which may prompt: ask only when a secret is about to be stored or used. */
  'secrets.state': call(z.void(), SecretsState),
  'secrets.useFile': call(Passphrase, z.void()),
  'secrets.useMemory': call(z.void(), z.void()),
  'secrets.unlock': call(Passphrase, z.void()),
  /** For a forgotten passphrase. */
  'secrets.discardFile': call(z.void(), z.void()),
};
