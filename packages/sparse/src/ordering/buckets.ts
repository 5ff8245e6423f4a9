/** Items in doubly linked lists by a small whole key, last in first out. */
export class Buckets {
  private readonly heads: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  /** No item has a smaller key. */
  private least = 0;

  constructor(items: number, largestKey: number) {
    this.heads = new Int32Array(largestKey + 1).fill(-1);
    this.next = new Int32Array(items);
    this.previous = new Int32Array(items);
  }

  insert(item: number, key: number): void {
    const head = this.heads[key];
    this.next[item] = head;
    this.previous[item] = -1;
    if (head >= 0) this.previous[head] = item;
    this.heads[key] = item;
    if (key < this.least) this.least = key;
  }

  remove(item: number, key: number): void {
    const next = this.next[item];
    const previous = this.previous[item];
    if (next >= 0) this.previous[next] = previous;
    if (previous >= 0) this.next[previous] = next;
    else this.heads[key] = next;
  }

  clear(): void {
    this.heads.fill(-1);
  }

  /** Removes an item with the least key; −1 if there is none. */
  takeLeast(): number {
    const { heads } = this;
    while (this.least < heads.length && heads[this.least] < 0) this.least++;
    if (this.least === heads.length) return -1;
    const item = heads[this.least];
    this.remove(item, this.least);
    return item;
  }
}
