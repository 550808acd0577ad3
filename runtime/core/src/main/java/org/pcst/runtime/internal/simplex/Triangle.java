package org.pcst.runtime.internal.simplex;

/**
 * A triangular matrix with ones on its diagonal: each run says what its position takes from others.
 *
 * <p>A sparse solve visits the positions whose bits are set. Its short loops are hard to predict,
 * so a vector of some density is solved sooner by one loop over all entries.
 */
final class Triangle {
  final Runs runs = new Runs();
  private final boolean ascends;

  /** By entry: its run. */
  private int[] owner = new int[0];

  /** Takes whether the runs reach later positions, and not earlier ones. */
  Triangle(boolean ascends) {
    this.ascends = ascends;
  }

  /** Prepares for solves, once the runs are complete. */
  void seal() {
    owner = owner.length < runs.size ? new int[runs.index.length] : owner;
    for (int p = 0; p < runs.count; p++) {
      for (int e = runs.start[p]; e < runs.start[p + 1]; e++) {
        owner[e] = p;
      }
    }
  }

  /** Multiplies each run by its own factor. */
  void scale(double[] factors) {
    for (int e = 0; e < runs.size; e++) {
      runs.value[e] *= factors[owner[e]];
    }
  }

  /** Solves in place. A dense solve neither reads nor sets the bits. */
  void solve(double[] vector, long[] bits, boolean dense) {
    int[] index = runs.index;
    double[] value = runs.value;
    if (dense && ascends) {
      for (int e = 0, end = runs.size; e < end; e++) {
        vector[index[e]] -= value[e] * vector[owner[e]];
      }
    } else if (dense) {
      for (int e = runs.size - 1; e >= 0; e--) {
        vector[index[e]] -= value[e] * vector[owner[e]];
      }
    } else if (ascends) {
      ascend(vector, bits);
    } else {
      descend(vector, bits);
    }
  }

  private void ascend(double[] vector, long[] bits) {
    for (int word = 0; word < bits.length; word++) {
      for (long rest = bits[word]; rest != 0; ) {
        int p = word << 6 | Long.numberOfTrailingZeros(rest);
        if (Math.abs(vector[p]) > Factor.TINY) {
          runs.subtract(p, vector[p], vector, bits);
        }
        rest = bits[word] & -2L << p;
      }
    }
  }

  private void descend(double[] vector, long[] bits) {
    for (int word = bits.length - 1; word >= 0; word--) {
      for (long rest = bits[word]; rest != 0; ) {
        int p = word << 6 | 63 - Long.numberOfLeadingZeros(rest);
        if (Math.abs(vector[p]) > Factor.TINY) {
          runs.subtract(p, vector[p], vector, bits);
        }
        rest = bits[word] & (1L << p) - 1;
      }
    }
  }
}
