type Awaitable<T> = T | Promise<T>;

export interface Written {
  bytes: Uint8Array;
  /** What the file could not hold. */
  notices: string[];
}

/** A file as it was read. */
export interface Reading {
  /** The body, with nothing in it that can run. */
  html: string;
  language?: string;
  direction?: 'ltr' | 'rtl';
  notices: string[];
  /** The same file with this body: its encoding, its head and all else that the body does not hold stay. */
  write(html: string): Awaitable<Written>;
}

export interface Format {
  /** `name` is for messages. */
  read(bytes: Buffer, name: string): Awaitable<Reading>;
  /** A new file. */
  write(html: string, about: { title: string }): Awaitable<Written>;
}
