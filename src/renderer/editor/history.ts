import type { Editor } from 'tinymce';

/** What must follow an edit when it is undone or redone. */
export interface Echo {
  undo(): void;
  redo(): void;
}

/** Knows the document's place in the undo history, and so whether it differs from its file. */
export class History {
  readonly #editor: Editor;
  readonly #echoes = new WeakMap<object, Echo>();
  readonly #listeners = new Set<() => void>();
  #level: object | undefined;
  #hasTyped = false;

  constructor(editor: Editor) {
    this.#editor = editor;
    editor.on('AddUndo', ({ level }) => this.#arrive(level));
    editor.on('Undo', ({ level }) => {
      const undone = this.#level;
      this.#arrive(level);
      if (undone) this.#echoes.get(undone)?.undo();
    });
    editor.on('Redo', ({ level }) => {
      this.#arrive(level);
      this.#echoes.get(level)?.redo();
    });
    editor.on('input', () => {
      if (!editor.undoManager.typing) return;
      this.#hasTyped = true;
      this.#changed();
    });
  }

  onChange(listener: () => void): void {
    this.#listeners.add(listener);
  }

  /** Ends any typing, and names the document's present state. */
  settle(): object | undefined {
    this.#editor.undoManager.typing = this.#hasTyped = false;
    this.#editor.undoManager.add();
    return this.#level;
  }

  isAt(state: object | undefined): boolean {
    return !this.#hasTyped && this.#level === state;
  }

  /** Makes a change as one undo step. */
  transact(change: () => Echo | undefined): void {
    let echo: Echo | undefined;
    const level = this.#editor.undoManager.transact(() => (echo = change()));
    if (level && echo) this.#echoes.set(level, echo);
  }

  #arrive(level: object): void {
    this.#level = level;
    this.#hasTyped = false;
    this.#changed();
  }

  #changed(): void {
    for (const listener of this.#listeners) listener();
  }
}
