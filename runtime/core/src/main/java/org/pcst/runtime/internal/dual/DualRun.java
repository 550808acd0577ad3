package org.pcst.runtime.internal.dual;

import java.util.Map;
import java.util.function.BooleanSupplier;
import org.pcst.runtime.DualMethod;
import org.pcst.runtime.internal.lp.LinearProgram;

/**
 * What all dual methods share: the best point so far, the count of iterations, and when to stop.
 */
public final class DualRun {
  /** The caller's side of a run. */
  public interface Host {
    /** Returns a value that the function never exceeds. */
    double upperBound();

    /** Hears of a better value, with the function still at its point. */
    void improved(double value);

    /** Hears that an iteration has ended, and returns whether to go on. */
    boolean proceed(int iteration);
  }

  /** A subgradient or a direction shorter than this is zero. */
  static final double EPSILON = 1e-6;

  final int dimension;
  final double[] bestPoint;
  final double[] bestSubgradient;
  double best = Double.NEGATIVE_INFINITY;

  private final DualFunction function;
  private final Host host;
  private final boolean[] nonNegative;
  private int iterations;
  private boolean optimal;

  public DualRun(DualFunction function, Host host) {
    this.function = function;
    this.host = host;
    dimension = function.dimension();
    bestPoint = new double[dimension];
    bestSubgradient = new double[dimension];
    nonNegative = new boolean[dimension];
    for (int i = 0; i < dimension; i++) {
      nonNegative[i] = function.isNonNegative(i);
    }
  }

  /** Runs a method from the origin. */
  public void maximize(
      DualMethod method,
      Map<String, Double> constants,
      LinearProgram.Factory programs,
      BooleanSupplier stop) {
    switch (method) {
      case VA -> new Volume(this, constants).run();
      case VTVM_VA, VTVM_GPKC -> new VariableTarget(this, method, constants).run();
      case CUTTING_PLANE -> new CuttingPlane(this, constants).run(programs, stop);
      default -> new Subgradient(this, method, constants).run(count(constants, "iterations"));
    }
  }

  public double best() {
    return best;
  }

  public double[] bestPoint() {
    return bestPoint.clone();
  }

  public int iterations() {
    return iterations;
  }

  /** Returns whether the best value is known to be the maximum. */
  public boolean isOptimal() {
    return optimal || best >= host.upperBound() - 1e-9 * (1 + Math.abs(best));
  }

  void markOptimal() {
    optimal = true;
  }

  double upperBound() {
    return host.upperBound();
  }

  boolean isNonNegative(int multiplier) {
    return nonNegative[multiplier];
  }

  /** Counts an iteration. Returns whether another may follow. */
  boolean next(int limit) {
    return host.proceed(++iterations) && iterations < limit && !isOptimal();
  }

  /** Evaluates a point, and writes its true subgradient. */
  double evaluateRaw(double[] point, double[] subgradient) {
    double value = function.evaluate(point, subgradient);
    if (value > best) {
      best = value;
      System.arraycopy(point, 0, bestPoint, 0, dimension);
      System.arraycopy(subgradient, 0, bestSubgradient, 0, dimension);
      project(bestPoint, bestSubgradient);
      optimal |= dot(bestSubgradient, bestSubgradient) < EPSILON * EPSILON;
      host.improved(value);
    }
    return value;
  }

  /** Evaluates a point. The subgradient lacks the parts that point out of the domain. */
  double evaluate(double[] point, double[] subgradient) {
    double value = evaluateRaw(point, subgradient);
    project(point, subgradient);
    return value;
  }

  /** Goes back to the best point, and returns its value. */
  double restore(double[] point, double[] subgradient) {
    System.arraycopy(bestPoint, 0, point, 0, dimension);
    System.arraycopy(bestSubgradient, 0, subgradient, 0, dimension);
    return best;
  }

  /** Writes {@code from + length * direction}, projected on the domain. */
  void move(double[] from, double length, double[] direction, double[] to) {
    double finite = Double.isFinite(length) ? length : 0;
    for (int i = 0; i < dimension; i++) {
      double moved = from[i] + finite * direction[i];
      to[i] = nonNegative[i] && moved < 0 ? 0 : moved;
    }
  }

  /** Runs SGA6 at its defaults, which is how the heavier methods start. */
  void warmUp(int count) {
    new Subgradient(this, DualMethod.SGA6, DualMethod.SGA6.constants()).run(count);
  }

  static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }

  /** Writes {@code a * first + b * second}; the result may be either of them. */
  static void mix(double a, double[] first, double b, double[] second, double[] result) {
    for (int i = 0; i < first.length; i++) {
      result[i] = a * first[i] + b * second[i];
    }
  }

  static double constant(Map<String, Double> constants, String name) {
    return constants.getOrDefault(name, 0.0);
  }

  static int count(Map<String, Double> constants, String name) {
    return (int) constant(constants, name);
  }

  private void project(double[] point, double[] subgradient) {
    for (int i = 0; i < dimension; i++) {
      if (nonNegative[i] && point[i] <= 0 && subgradient[i] < 0) {
        subgradient[i] = 0;
      }
    }
  }
}
