/** Remembers something about each node, until the node or anything inside it changes. */
export class ChangeCache<T> {
  readonly #known = new WeakMap<Node, T>();
  readonly #observer = new MutationObserver((records) => this.#forget(records));
  readonly #listeners = new Set<() => void>();

  constructor(root: Node, watches: 'text' | 'markup' = 'markup') {
    this.#observer.observe(root, {
      subtree: true,
      childList: true,
      characterData: true,
      attributes: watches === 'markup',
    });
  }

  onChange(listener: () => void): void {
    this.#listeners.add(listener);
  }

  /** Takes in the changes that have not been reported yet. Call it before a series of `get`. */
  refresh(): void {
    this.#forget(this.#observer.takeRecords());
  }

  get(node: Node, read: () => T): T {
    let value = this.#known.get(node);
    if (value === undefined) this.#known.set(node, (value = read()));
    return value;
  }

  #forget(records: MutationRecord[]): void {
    if (records.length === 0) return;
    for (const { target } of records) {
      for (let node: Node | null = target; node; node = node.parentNode) this.#known.delete(node);
    }
    for (const listener of this.#listeners) queueMicrotask(listener);
  }
}
