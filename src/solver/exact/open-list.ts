const INITIAL_CAPACITY = 1024;

/** A binary min-heap of node numbers, on typed arrays. */
export class OpenList {
  size = 0;
  private keys = new Float64Array(INITIAL_CAPACITY);
  private nodes = new Int32Array(INITIAL_CAPACITY);

  get leastKey(): number {
    return this.size === 0 ? Infinity : this.keys[0];
  }

  push(key: number, node: number): void {
    if (this.size === this.keys.length) this.grow();
    const { keys, nodes } = this;
    let hole = this.size++;
    for (let parent = (hole - 1) >> 1; hole > 0 && keys[parent] > key; parent = (hole - 1) >> 1) {
      keys[hole] = keys[parent];
      nodes[hole] = nodes[parent];
      hole = parent;
    }
    keys[hole] = key;
    nodes[hole] = node;
  }

  pop(): number {
    const { keys, nodes } = this;
    const least = nodes[0];
    const last = --this.size;
    let hole = 0;
    for (let child = 1; child < last; child = 2 * hole + 1) {
      if (child + 1 < last && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= keys[last]) break;
      keys[hole] = keys[child];
      nodes[hole] = nodes[child];
      hole = child;
    }
    keys[hole] = keys[last];
    nodes[hole] = nodes[last];
    return least;
  }

  private grow(): void {
    const { keys, nodes, size } = this;
    (this.keys = new Float64Array(2 * size)).set(keys);
    (this.nodes = new Int32Array(2 * size)).set(nodes);
  }
}
