package org.pcst.runtime.internal.graph;

/** Tests for hot loops, without a branch that the signs would often mispredict. */
public final class Signs {
  private Signs() {}

  /** Returns 1 for a negative number, and otherwise 0. */
  public static int isNegative(double value) {
    return (int) (Double.doubleToRawLongBits(value) >>> 63);
  }
}
