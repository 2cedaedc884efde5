import { BrowserWindow, nativeTheme } from 'electron';
import { Channel } from '../../shared/channel.ts';
import type { Handlers } from '../../shared/contract/define.ts';
import { desktopContract, type DesktopContract, type DesktopEvent } from '../../shared/contract/desktop.ts';
import { engineContract } from '../../shared/contract/engine.ts';
import { dispatcher } from '../dispatch.ts';
import type { Engine } from '../engine.ts';
import { engineHandlers } from '../handlers.ts';
import { preloadScript } from '../locations.ts';
import { chooseFile, chooseTarget, exportFile } from './file-dialogs.ts';
import { serveIpc } from './ipc.ts';
import { APP_URL } from './scheme.ts';

export interface WindowOptions {
  file?: string;
  /** The writer chose to go on working in a window that was about to close. */
  onKeptOpen(): void;
}

const windows = new WeakMap<object, DocumentWindow>();

/** One window, which shows one document. */
export class DocumentWindow {
  readonly #window = new BrowserWindow({
    title: 'Stet',
    width: 1280,
    height: 860,
    minWidth: 720,
    minHeight: 480,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#1b1b1d' : '#f5f3ef',
    webPreferences: { preload: preloadScript, sandbox: true, contextIsolation: true, spellcheck: false },
  });
  #events: Channel<DesktopEvent> | undefined;
  #isUnsaved = false;

  static of(window: object | null | undefined): DocumentWindow | undefined {
    return window ? windows.get(window) : undefined;
  }

  constructor(engine: Engine, options: WindowOptions) {
    const window = this.#window;
    windows.set(window, this);
    const handlers = { ...engineHandlers(engine), ...this.#handlers(engine, options) };
    serveIpc(window.webContents, dispatcher({ ...engineContract, ...desktopContract }, handlers));
    window.on('close', (event) => {
      // With no page left to ask, the window could otherwise never close.
      if (!this.#isUnsaved || !this.#events) return;
      event.preventDefault();
      window.show();
      this.send({ type: 'close-request' });
    });
    void window.loadURL(options.file ? `${APP_URL}#${engine.documents.grant(options.file)}` : APP_URL);
  }

  send(event: DesktopEvent): void {
    this.#events?.push(event);
  }

  #handlers({ documents }: Engine, options: WindowOptions): Handlers<DesktopContract> {
    const window = this.#window;
    const handleFor = (path: string | undefined): string | undefined => path && documents.grant(path);
    return {
      'desktop.events': (_, signal) => {
        const events = (this.#events = new Channel<DesktopEvent>());
        signal.addEventListener('abort', () => {
          events.close();
          if (this.#events === events) this.#events = undefined;
        });
        return events;
      },
      'desktop.chooseFile': async () => handleFor(await chooseFile(window)),
      'desktop.chooseTarget': async ({ id }) =>
        handleFor(await chooseTarget(window, documents.suggestedPath(id))),
      'desktop.exportFile': ({ name, base64 }) => exportFile(window, name, Buffer.from(base64, 'base64')),
      'desktop.paste': () => window.webContents.paste(),
      'desktop.setUnsaved': (isUnsaved) => {
        this.#isUnsaved = isUnsaved;
        window.setDocumentEdited(isUnsaved);
      },
      'desktop.answerClose': ({ close }) => (close ? window.destroy() : options.onKeptOpen()),
    };
  }
}
