/** A "no" to marketing belongs to its address, and only a later, dated "yes" for that address ends it. */
export class Consents {
  #saidNoAt = new Map();

  /** `at` is left out for an answer in a file that has no date for it. */
  answer(address, isYes, at) {
    if (!isYes) this.#saidNoAt.set(address, at);
    else if (at > this.#saidNoAt.get(address)) this.#saidNoAt.delete(address);
  }

  saysNo(address) {
    return this.#saidNoAt.has(address);
  }
}
