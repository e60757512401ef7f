import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Heap } from './heap.js';

test('the least item is first after any mix of adding, moving and removing', () => {
  const steps = fc.array(fc.tuple(fc.nat(20), fc.option(fc.nat(50))), { maxLength: 300 });
  const property = fc.property(steps, (list) => {
    const heap = new Heap((a, b) => a.rank < b.rank);
    const items = Array.from({ length: 21 }, () => ({ heapIndex: -1, rank: Infinity }));
    for (const [index, rank] of list) {
      const item = Object.assign(items[index], { rank: rank ?? Infinity });
      if (rank !== null) heap.place(item);
      else if (item.heapIndex >= 0) heap.remove(item);
      expect(heap.first?.rank ?? Infinity).toBe(Math.min(...items.map((each) => each.rank)));
    }
  });
  fc.assert(property, { seed: 1 });
});
