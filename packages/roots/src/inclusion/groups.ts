/** Indices joined into groups. Nothing is stored for an index that stays alone. */
export class Groups {
  private parents: Map<number, number> | undefined;

  has(i: number): boolean {
    return this.parents?.has(i) ?? false;
  }

  join(i: number, j: number): void {
    this.parents ??= new Map();
    const head = this.head(i);
    this.parents.set(head, head).set(this.head(j), head);
  }

  /** The groups of two or more. An index joined only with itself is in none, although `has` knows it. */
  list(): number[][] {
    if (!this.parents) return [];
    const groups = new Map<number, number[]>();
    for (const i of this.parents.keys()) {
      const head = this.head(i);
      if (!groups.get(head)?.push(i)) groups.set(head, [i]);
    }
    return [...groups.values()].filter((group) => group.length > 1);
  }

  private head(i: number): number {
    const parents = this.parents as Map<number, number>;
    let head = i;
    for (let parent = parents.get(head) ?? head; parent !== head; parent = parents.get(head) as number) head = parent;
    if (head !== i) parents.set(i, head);
    return head;
  }
}
