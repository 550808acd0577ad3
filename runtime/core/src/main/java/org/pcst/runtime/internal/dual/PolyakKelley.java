package org.pcst.runtime.internal.dual;

import static org.pcst.runtime.internal.dual.DualRun.dot;

/**
 * The generalized Polyak-Kelley step (Sherali, Choi and Ansari, 2001): project on the two latest
 * cuts at the target level, then on up to three older ones where that keeps those two.
 */
final class PolyakKelley {
  private static final int MEMORY = 5;

  private final DualRun run;

  /**
   * The latest cuts first: each says that the function is at most {@code offset + gradient *
   * point}.
   */
  private final double[][] gradients;

  private final double[] offsets = new double[MEMORY];
  private final double[] next;
  private int known;

  PolyakKelley(DualRun run) {
    this.run = run;
    gradients = new double[MEMORY][run.dimension];
    next = new double[run.dimension];
  }

  /** Moves the point towards the level. */
  void step(double[] point, double value, double[] gradient, double level, boolean reset) {
    remember(point, value, gradient, reset);
    double firstLength = dot(gradient, gradient);
    DualRun.mix(1, point, firstLength > 0 ? (level - value) / firstLength : 0, gradient, next);
    if (known > 1 && shortfall(1, next, level) > 0 && projectOnBoth(point, level)) {
      for (int age = 2; age < known; age++) {
        double length = shortfall(age, next, level) / dot(gradients[age], gradients[age]);
        if (length > 0 && keeps(0, age, length, level) && keeps(1, age, length, level)) {
          DualRun.mix(1, next, length, gradients[age], next);
        }
      }
    }
    run.move(next, 0, gradient, point);
  }

  /** Returns false if the two cuts are parallel, which leaves the step on the latest alone. */
  private boolean projectOnBoth(double[] point, double level) {
    double first = dot(gradients[0], gradients[0]);
    double second = dot(gradients[1], gradients[1]);
    double cross = dot(gradients[0], gradients[1]);
    double needFirst = shortfall(0, point, level);
    double needSecond = shortfall(1, point, level);
    if (needSecond > 0 && second > 0 && needSecond / second * cross >= needFirst) {
      DualRun.mix(1, point, needSecond / second, gradients[1], next);
      return true;
    }
    double determinant = first * second - cross * cross;
    if (determinant < DualRun.EPSILON) {
      return false;
    }
    DualRun.mix(
        1, point, (second * needFirst - cross * needSecond) / determinant, gradients[0], next);
    DualRun.mix(
        1, next, (first * needSecond - cross * needFirst) / determinant, gradients[1], next);
    return true;
  }

  private boolean keeps(int cut, int moved, double length, double level) {
    return shortfall(cut, next, level) - length * dot(gradients[cut], gradients[moved]) <= 1e-9;
  }

  private double shortfall(int cut, double[] at, double level) {
    return level - offsets[cut] - dot(gradients[cut], at);
  }

  private void remember(double[] point, double value, double[] gradient, boolean reset) {
    double[] oldest = gradients[MEMORY - 1];
    System.arraycopy(gradients, 0, gradients, 1, MEMORY - 1);
    System.arraycopy(offsets, 0, offsets, 1, MEMORY - 1);
    System.arraycopy(gradient, 0, oldest, 0, oldest.length);
    gradients[0] = oldest;
    offsets[0] = value - dot(gradient, point);
    known = reset ? 1 : Math.min(MEMORY, known + 1);
  }
}
