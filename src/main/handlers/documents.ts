import type { Handlers } from '../../shared/contract/define.ts';
import type { documentContract } from '../../shared/contract/documents.ts';
import type { Engine } from '../engine.ts';

export function documentHandlers({ documents }: Engine): Handlers<typeof documentContract> {
  return {
    'documents.create': ({ from }) => documents.create(from),
    'documents.open': ({ file }) => documents.open(file),
    'documents.save': ({ id, html, as }) => documents.save(id, html, as),
    'documents.close': ({ id }) => documents.close(id),
    'documents.upload': ({ name, base64 }) => documents.upload(name, Buffer.from(base64, 'base64')),
    'documents.download': async ({ id, html, name }) => {
      const { bytes, ...info } = await documents.download(id, html, name);
      return { ...info, base64: Buffer.from(bytes).toString('base64') };
    },
  };
}
