import type { Client } from '../../shared/contract/define.ts';
import type { EngineContract } from '../../shared/contract/engine.ts';
import { EXTENSIONS, withExtension } from '../../shared/formats.ts';
import { askForText } from '../controls/ask-for-text.tsx';
import { base64Of, pickFiles } from '../controls/pick-files.ts';
import type { Host } from './host.ts';

// Long enough for the browser to have asked where the file should go.
const DOWNLOAD_LIFETIME_MS = 600_000;

function download(name: string, base64: string): void {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const href = URL.createObjectURL(new Blob([bytes], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFETIME_MS);
}

export function browserHost(engine: Client<EngineContract>): Host {
  const extensions = EXTENSIONS.map((extension) => `.${extension}`);
  const holdOn = (event: Event): void => event.preventDefault();
  return {
    hasMenuBar: false,
    async open() {
      const [file] = await pickFiles(extensions.join());
      return file && engine['documents.upload']({ name: file.name, base64: await base64Of(file) });
    },
    async saveAs({ id, name: suggested }, html) {
      const typed = await askForText({
        title: 'Save as a download',
        label: 'File name',
        hint: `The ending chooses the format: ${extensions.join(' ')}`,
        initial: withExtension(suggested),
        confirm: 'Save',
      });
      if (typed === undefined) return undefined;
      const name = withExtension(typed);
      const { base64, ...saved } = await engine['documents.download']({ id, html, name });
      download(name, base64);
      return saved;
    },
    exportFile: async (name, content) => download(name, await base64Of(content)),
    setUnsaved(isUnsaved) {
      window[isUnsaved ? 'addEventListener' : 'removeEventListener']('beforeunload', holdOn);
    },
  };
}
