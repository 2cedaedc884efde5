/** Turns pushed values into an async iterable for one reader. */
export class Channel<T> implements AsyncIterable<T> {
  #waiting: T[] = [];
  #ending: { error?: unknown } | undefined;
  #wake: (() => void) | undefined;

  push(value: T): void {
    if (!this.#ending) this.#waiting.push(value);
    this.#wake?.();
  }

  close(): void {
    this.#ending ??= {};
    this.#wake?.();
  }

  /** The reader gets what was pushed before, and then the error. */
  fail(error: unknown): void {
    this.#ending ??= { error };
    this.#wake?.();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<T> {
    while (this.#waiting.length > 0 || !this.#ending) {
      if (this.#waiting.length === 0) await new Promise<void>((resolve) => (this.#wake = resolve));
      yield* this.#waiting.splice(0);
    }
    if ('error' in this.#ending) throw this.#ending.error;
  }
}
