/** Visits per cell of an unbounded grid, in an open-addressing hash table. */
export class CellCounts {
  /** Three numbers a slot: column, row, visits. */
  private slots = new Int32Array(3 << 12);
  private mask = (1 << 12) - 1;
  private used = 0;

  private find(column: number, row: number): number {
    const { slots, mask } = this;
    let slot = (Math.imul(Math.imul(column, 0x9e3779b1) ^ row, 0x85ebca6b) >>> 7) & mask;
    while (slots[3 * slot + 2] !== 0 && (slots[3 * slot] !== column || slots[3 * slot + 1] !== row)) {
      slot = (slot + 1) & mask;
    }
    return 3 * slot;
  }

  /** Counts a visit, and returns how many the cell has had. */
  visit(column: number, row: number): number {
    if (2 * this.used > this.mask) this.grow();
    const at = this.find(column, row);
    if (this.slots[at + 2] === 0) {
      this.slots[at] = column;
      this.slots[at + 1] = row;
      this.used++;
    }
    return ++this.slots[at + 2];
  }

  private grow(): void {
    const old = this.slots;
    this.mask = 4 * this.mask + 3;
    this.slots = new Int32Array(4 * old.length);
    for (let i = 0; i < old.length; i += 3) {
      if (old[i + 2] === 0) continue;
      const at = this.find(old[i], old[i + 1]);
      this.slots[at] = old[i];
      this.slots[at + 1] = old[i + 1];
      this.slots[at + 2] = old[i + 2];
    }
  }
}
