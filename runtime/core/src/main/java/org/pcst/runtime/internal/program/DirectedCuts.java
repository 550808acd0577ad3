package org.pcst.runtime.internal.program;

import java.util.Arrays;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pcst.runtime.math.Rational;
import org.pcst.runtime.mip.Arc;
import org.pcst.runtime.mip.CutFamily;
import org.pcst.runtime.mip.ExactNumbers;
import org.pcst.runtime.mip.Instance;
import org.pcst.runtime.mip.Mip;
import org.pcst.runtime.mip.TreeVariables;
import org.pcst.runtime.mip.Variables;

/**
 * The library's EDCF, for a runtime that has no compiler. It leaves the in-degrees to {@link
 * Rules}, which a problem with side constraints always gets.
 */
public final class DirectedCuts {
  private final Mip mip;
  private final Instance data;
  private final Variables<Mip.Variable> y;
  private final Variables<Mip.Variable> x;

  private DirectedCuts(Mip mip) {
    this.mip = mip;
    data = mip.data();
    y = new Variables<>(data, "y", "n", Mip.Variable.ZERO, true);
    x = new Variables<>(data, "x", "nn", Mip.Variable.ZERO, true);
    Arrays.stream(data.nodes()).forEach(v -> y.put(mip.variable(0, 1, true), v));
    data.arcs().forEach(arc -> x.put(mip.variable(0, 1, true), arc.from(), arc.to()));
  }

  public static void build(Mip mip) {
    DirectedCuts program = new DirectedCuts(mip);
    program.setCost();
    program.addSelection();
    program.addShape();
    mip.tree(TreeVariables.onArcs(mip.data(), program.y, program.x, CutFamily.CONNECTIVITY));
  }

  private void setCost() {
    ExactNumbers numbers = data.exact();
    Mip.Sum sum = mip.sum();
    data.arcs()
        .forEach(
            arc -> sum.addTerm(numbers.cost(arc.from(), arc.to()), x.get(arc.from(), arc.to())));
    Arrays.stream(data.nodes())
        .forEach(v -> sum.addTerm(numbers.cost(v).minus(numbers.penalty(v)), y.get(v)));
    mip.cost(
        sum,
        Arrays.stream(data.nodes())
            .mapToObj(numbers::penalty)
            .reduce(numbers.unreached(), Rational::plus));
  }

  private void addSelection() {
    for (int v : data.nodes()) {
      if (data.required(v)) {
        mip.addEq(sumOf(Stream.of(y.get(v))), 1);
      }
    }
    for (int q : data.quotas()) {
      Mip.Sum sum = mip.sum();
      Arrays.stream(data.members(q)).forEach(v -> sum.addTerm(data.exact().weight(q, v), y.get(v)));
      mip.addGe(sum, data.exact().quota(q), data.label("collect", "q", q));
    }
  }

  private void addShape() {
    if (!data.rooted()) {
      mip.addEq(
          sumOf(Arrays.stream(data.succ(data.root())).mapToObj(v -> x.get(data.root(), v))), 1);
    }
    for (Arc arc : data.arcs()) {
      Mip.Sum sum = sumOf(Stream.of(x.get(arc.from(), arc.to()), x.get(arc.to(), arc.from())));
      sum.addTerm(-1, y.get(arc.to()));
      mip.addLe(sum, 0);
      if (arc.from() != data.root()) {
        Mip.Sum onward =
            sumOf(Arrays.stream(data.pred(arc.from())).mapToObj(v -> x.get(v, arc.from())));
        onward.addTerm(-1, x.get(arc.from(), arc.to()));
        mip.addGe(onward, 0);
      }
    }
    data.arcs().stream()
        .filter(
            arc ->
                data.hops(arc.to()) == data.hops(arc.from()) + 1
                    && data.hops(arc.to()) <= data.forcedHops())
        .collect(
            Collectors.groupingBy(arc -> data.hops(arc.to()), TreeMap::new, Collectors.toList()))
        .values()
        .forEach(
            level -> mip.addGe(sumOf(level.stream().map(arc -> x.get(arc.from(), arc.to()))), 1));
  }

  private Mip.Sum sumOf(Stream<Mip.Variable> variables) {
    Mip.Sum sum = mip.sum();
    variables.forEach(variable -> sum.addTerm(1, variable));
    return sum;
  }
}
