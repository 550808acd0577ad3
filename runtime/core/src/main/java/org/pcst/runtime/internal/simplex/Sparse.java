package org.pcst.runtime.internal.simplex;

import org.pcst.runtime.internal.graph.Signs;

/** A vector that lists its entries. */
final class Sparse {
  final double[] value;
  final int[] index;
  int count;

  /** About how many entries it has had lately. */
  double usualCount;

  Sparse(int size) {
    value = new double[size];
    index = new int[size + 1];
  }

  /** Sets an entry that is not yet listed. */
  void put(int at, double entry) {
    value[at] = entry;
    index[count++] = at;
  }

  /** Sets such an entry unless it is negligible, without a branch. */
  void offer(int at, double entry) {
    int kept = Signs.isNegative(Factor.TINY - Math.abs(entry));
    value[at] += entry * kept;
    index[count] = at;
    count += kept;
  }

  void clear() {
    usualCount += 0.2 * (count - usualCount);
    for (int i = 0; i < count; i++) {
      value[index[i]] = 0;
    }
    count = 0;
  }

  double squaredNorm() {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += value[index[i]] * value[index[i]];
    }
    return sum;
  }
}
