export interface Turn {
  /** Settles once everyone ahead has left. Undefined if nobody is ahead. */
  comes: Promise<unknown> | undefined;
  /** Settles once someone is waiting behind. */
  followed: Promise<void>;
  leave(): void;
}

/** Rivals in one process take turns at the item that they met on, instead of racing for it again. */
export class Turns {
  readonly #last = new Map<string, { gone: Promise<unknown>; follow: () => void }>();

  take(item: string): Turn {
    let leave!: () => void;
    let follow!: () => void;
    const left = new Promise<void>((resolve) => (leave = resolve));
    const followed = new Promise<void>((resolve) => (follow = resolve));
    const ahead = this.#last.get(item);
    const last = { gone: Promise.all([ahead?.gone, left]), follow };
    this.#last.set(item, last);
    void last.gone.then(() => this.#last.get(item) === last && this.#last.delete(item));
    ahead?.follow();
    return { comes: ahead?.gone, followed, leave };
  }
}
