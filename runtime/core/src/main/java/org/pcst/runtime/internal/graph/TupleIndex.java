package org.pcst.runtime.internal.graph;

/** Numbers tuples of ints in the order in which they are added, by open addressing. */
public final class TupleIndex {
  private final int arity;
  private final IntList tuples = new IntList();

  /** One more than a tuple's number; 0 where the slot is empty. */
  private int[] slots = new int[16];

  private int size;

  public TupleIndex(int arity) {
    this.arity = arity;
  }

  /** Adds a tuple that is not there yet. */
  public void add(int[] tuple) {
    for (int item : tuple) {
      tuples.add(item);
    }
    slots[slotOf(tuple)] = ++size;
    if (2 * size > slots.length) {
      slots = new int[4 * slots.length];
      int[] stored = new int[arity];
      for (int number = 0; number < size; number++) {
        for (int i = 0; i < arity; i++) {
          stored[i] = tuples.get(number * arity + i);
        }
        slots[slotOf(stored)] = number + 1;
      }
    }
  }

  /** Returns a tuple's number, or -1. */
  public int find(int[] tuple) {
    return slots[slotOf(tuple)] - 1;
  }

  public int[] get(int number) {
    return tuples.slice(number * arity, (number + 1) * arity);
  }

  private int slotOf(int[] tuple) {
    long hash = 0;
    for (int item : tuple) {
      hash = (hash + item + 1) * 0x9E3779B97F4A7C15L;
    }
    int mask = slots.length - 1;
    int slot = (int) (hash >>> Long.numberOfLeadingZeros(mask));
    while (slots[slot] != 0 && !matches(slots[slot] - 1, tuple)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private boolean matches(int number, int[] tuple) {
    for (int i = 0; i < arity; i++) {
      if (tuples.get(number * arity + i) != tuple[i]) {
        return false;
      }
    }
    return true;
  }
}
