package org.pcst.compiler.internal.algebra;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.pcst.runtime.internal.program.Size;
import org.pcst.runtime.mip.Arc;
import org.pcst.runtime.mip.Instance;

/** Estimates a program's size by sampling its loops, in time that does not grow with it. */
public final class SizeEstimator {
  /** About how many choices of indices one line may try. */
  private static final int EFFORT = 20_000;

  private final Frame own;
  private final Frame side;
  private final SplittableRandom random = new SplittableRandom(0);
  private double variables;
  private double rows;
  private double nonZeros;

  private SizeEstimator(Algebra algebra, Instance data) {
    own = new Frame(data, algebra.slots());
    side = Frame.side(algebra, own);
  }

  public static Size of(Algebra algebra, Instance data) {
    SizeEstimator estimator = new SizeEstimator(algebra, data);
    algebra
        .families()
        .forEach(family -> AlgebraException.blame(family.span(), () -> estimator.count(family)));
    algebra
        .rows()
        .forEach(line -> AlgebraException.blame(line.span(), () -> estimator.count(line)));
    return new Size(
        rounded(estimator.variables), rounded(estimator.rows), rounded(estimator.nonZeros));
  }

  private static long rounded(double estimate) {
    return (long)
        BigDecimal.valueOf(Math.min(estimate, 1e18)).round(new MathContext(2)).doubleValue();
  }

  private void count(Algebra.Family family) {
    variables +=
        sum(family.side() ? side : own, family.loops(), 0, samples(family.loops().size()), () -> 1);
  }

  private void count(Algebra.Rows line) {
    Frame frame = line.side() ? side : own;
    for (Algebra.Relation relation : line.relations()) {
      int samples = samples(line.loops().size() + depth(relation.terms()));
      rows += sum(frame, line.loops(), 0, samples, () -> frame.holds(line.condition()) ? 1 : 0);
      nonZeros +=
          sum(
              frame,
              line.loops(),
              0,
              samples,
              () -> frame.holds(line.condition()) ? terms(frame, relation.terms(), samples) : 0);
    }
  }

  private double terms(Frame frame, List<Term> terms, int samples) {
    double count = 0;
    for (Term term : terms) {
      if (term instanceof Term.Repeated repeated) {
        count +=
            sum(frame, repeated.loops(), 0, samples, () -> terms(frame, repeated.terms(), samples));
      } else if (term instanceof Term.Guarded guarded && frame.holds(guarded.condition())) {
        count += terms(frame, guarded.terms(), samples);
      } else if (term instanceof Term.Product) {
        count++;
      }
    }
    return count;
  }

  private double sum(Frame frame, List<Loop> loops, int depth, int samples, DoubleSupplier body) {
    if (depth == loops.size()) {
      return body.getAsDouble();
    }
    Loop loop = loops.get(depth);
    int slot = loop.indices().get(0).slot();
    List<Arc> pairs = loop.set().holdsPairs() ? frame.pairs(loop.set()) : List.of();
    int[] elements = loop.set().holdsPairs() ? new int[0] : frame.elements(loop.set());
    int size = pairs.size() + elements.length;
    int tried = Math.min(size, samples);
    double total = 0;
    for (int i = 0; i < tried; i++) {
      int chosen = tried == size ? i : random.nextInt(size);
      frame.slots[slot] = pairs.isEmpty() ? elements[chosen] : pairs.get(chosen).from();
      if (!pairs.isEmpty()) {
        frame.slots[slot + 1] = pairs.get(chosen).to();
      }
      total += frame.holds(loop.condition()) ? sum(frame, loops, depth + 1, samples, body) : 0;
    }
    return tried == 0 ? 0 : total * size / tried;
  }

  private static int samples(int depth) {
    return (int) Math.max(1, Math.pow(EFFORT, 1.0 / Math.max(1, depth)));
  }

  private static int depth(List<Term> terms) {
    return terms.stream()
        .mapToInt(
            term ->
                (term instanceof Term.Repeated repeated ? repeated.loops().size() : 0)
                    + depth(term.terms()))
        .max()
        .orElse(0);
  }
}
