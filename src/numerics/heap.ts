/** A priority queue that yields the highest score first. */
export class Heap<T> {
  private readonly items: T[] = [];
  private readonly scores: number[] = [];

  get size(): number {
    return this.items.length;
  }

  get topScore(): number {
    return this.size > 0 ? this.scores[0] : -Infinity;
  }

  push(item: T, score: number): void {
    let at = this.size;
    for (let parent = (at - 1) >> 1; at > 0 && this.scores[parent] < score; parent = (at - 1) >> 1) {
      this.place(at, this.items[parent], this.scores[parent]);
      at = parent;
    }
    this.place(at, item, score);
  }

  pop(): T {
    const top = this.items[0];
    const item = this.items.pop() as T;
    const score = this.scores.pop() as number;
    if (this.size === 0) return top;
    let at = 0;
    for (let child = 1; child < this.size; child = 2 * at + 1) {
      if (child + 1 < this.size && this.scores[child + 1] > this.scores[child]) child++;
      if (this.scores[child] <= score) break;
      this.place(at, this.items[child], this.scores[child]);
      at = child;
    }
    this.place(at, item, score);
    return top;
  }

  private place(at: number, item: T, score: number): void {
    this.items[at] = item;
    this.scores[at] = score;
  }
}
