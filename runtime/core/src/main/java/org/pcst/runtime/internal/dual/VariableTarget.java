package org.pcst.runtime.internal.dual;

import static org.pcst.runtime.internal.dual.DualRun.dot;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.DualMethod;

/** The variable target value method (Sherali, Choi and Tuncbilek, 2000; Lim and Sherali, 2006). */
final class VariableTarget {
  private static final int EARLY_ITERATIONS = 500;

  private final DualRun run;
  private final Map<String, Double> constants;
  private final @Nullable PolyakKelley cuts;
  private final double acceptance;
  private final double tolerance;
  private final double deflection;
  private final double[] point;
  private final double[] gradient;
  private final double[] direction;
  private double factor;
  private int patience;
  private double target;
  private double margin;
  private double growth = 0.75;
  private double relativeRise = 0.1;

  VariableTarget(DualRun run, DualMethod method, Map<String, Double> constants) {
    this.run = run;
    this.constants = constants;
    cuts = method == DualMethod.VTVM_GPKC ? new PolyakKelley(run) : null;
    acceptance = DualRun.constant(constants, "acceptance");
    tolerance = DualRun.constant(constants, "tolerance");
    deflection = DualRun.constant(constants, "deflection");
    factor = DualRun.constant(constants, "step");
    patience = DualRun.count(constants, "patience");
    point = new double[run.dimension];
    gradient = new double[run.dimension];
    direction = new double[run.dimension];
  }

  void run() {
    int limit = DualRun.count(constants, "iterations");
    int innerLimit = DualRun.count(constants, "innerIterations");
    double atOrigin = run.evaluate(point, gradient);
    run.warmUp(Math.min(limit - 1, DualRun.count(constants, "warmup")));
    double value = run.restore(point, gradient);
    target = value + (value > atOrigin ? 0.6 * (value - atOrigin) : run.upperBound() - value);
    margin = acceptance * (target - value);
    double outerStart = value;
    int inner = 0;
    int stalled = 0;
    boolean reset = true;
    while (run.next(limit)) {
      step(value, reset);
      double before = run.best;
      value = run.evaluate(point, gradient);
      stalled = value > before ? 0 : stalled + 1;
      boolean reached = value > before && value >= target - margin;
      reset = !reached && (++inner >= innerLimit || stalled >= patience);
      if (reached) {
        raiseTarget(value - outerStart);
      } else if (reset) {
        lowerTarget(stalled >= patience);
        stalled = 0;
        value = run.restore(point, gradient);
      }
      if (reached || reset) {
        inner = 0;
        outerStart = run.best;
      }
    }
  }

  private void step(double value, boolean reset) {
    if (cuts != null) {
      cuts.step(point, value, gradient, value + factor * (target - value), reset);
      return;
    }
    DualRun.mix(reset ? 1 : deflection, gradient, reset ? 0 : 1 - deflection, direction, direction);
    if (dot(direction, direction) <= DualRun.EPSILON * DualRun.EPSILON) {
      System.arraycopy(gradient, 0, direction, 0, direction.length);
    }
    run.move(point, factor * (target - value) / dot(direction, direction), direction, point);
  }

  private void raiseTarget(double gained) {
    double byGain = margin + growth * gained;
    double bySize = relativeRise * Math.abs(run.best);
    setTarget(run.best + Math.max(byGain, bySize));
    growth = run.iterations() <= EARLY_ITERATIONS ? 2 * growth : 0.75;
    relativeRise /= bySize > byGain ? 1.1 : 1;
  }

  private void lowerTarget(boolean stalled) {
    double old = target;
    setTarget((run.best + margin + old) / 2);
    growth = run.iterations() <= EARLY_ITERATIONS ? Math.max(growth / 2, 0.75) : 0.75;
    patience = stalled ? Math.max(patience, Math.min(patience + 10, 50)) : patience;
    factor = old - target <= 0.1 ? Math.max(factor / 2, DualRun.EPSILON) : factor;
  }

  private void setTarget(double value) {
    target = value;
    margin = Math.max(acceptance * (target - run.best), tolerance);
  }
}
