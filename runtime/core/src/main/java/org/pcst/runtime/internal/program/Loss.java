package org.pcst.runtime.internal.program;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pcst.runtime.Objective;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.linear.ExactRow;
import org.pcst.runtime.math.Rational;
import org.pcst.runtime.mip.Arc;
import org.pcst.runtime.mip.ExactNumbers;
import org.pcst.runtime.mip.Instance;
import org.pcst.runtime.mip.Mip;
import org.pcst.runtime.mip.TreeVariables;

/** A program's objective, to be minimized: a tree's cost, less its profits where those count. */
record Loss(Map<Integer, Rational> terms, Rational constant) {
  /** Returns the loss that goes with this cost. */
  Loss ofCost(Instance data, TreeVariables<Mip.Variable> tree) {
    return switch (data.problem().objective()) {
      case MINIMIZE_COST -> this;
      case MAXIMIZE_NET -> withProfits(data, tree, -1);
      case MAXIMIZE_PROFIT -> new Loss(Map.of(), Rational.ZERO).withProfits(data, tree, -1);
    };
  }

  Loss plus(Map<Integer, Rational> more) {
    Map<Integer, Rational> all = new LinkedHashMap<>(terms);
    more.entrySet().stream()
        .filter(term -> term.getValue().signum() != 0)
        .forEach(term -> all.merge(term.getKey(), term.getValue(), Rational::plus));
    return new Loss(all, constant);
  }

  /**
   * Mends an objective that was written for the other sense, as that of a class generated for one
   * problem and given another. Only a tree's plain cost or net can be recognized.
   */
  Loss inTheProblemsSense(Instance data, TreeVariables<Mip.Variable> tree) {
    if (data.problem().objective() == Objective.MAXIMIZE_PROFIT) {
      return ofCost(data, tree);
    }
    boolean net = data.problem().objective() == Objective.MAXIMIZE_NET;
    Loss turned = negated();
    Loss otherCost = net ? turned : turned.withProfits(data, tree, 1);
    Loss ownCost = net ? withProfits(data, tree, 1) : this;
    return !ownCost.isPlainCost(data, tree) && otherCost.isPlainCost(data, tree)
        ? otherCost.ofCost(data, tree)
        : this;
  }

  Rational at(Rational[] point) {
    return ExactRow.of(terms, Rational.ZERO, Rational.ZERO).activity(point).plus(constant);
  }

  Loss negated() {
    Map<Integer, Rational> negated = new LinkedHashMap<>();
    terms.forEach((column, value) -> negated.put(column, value.negate()));
    return new Loss(negated, constant.negate());
  }

  /** Returns the columns that count. */
  IntStream columns() {
    return terms.entrySet().stream()
        .filter(term -> term.getValue().signum() != 0)
        .mapToInt(Map.Entry::getKey);
  }

  /** Returns whether this is, term for term, what the checker takes for a tree's cost. */
  boolean isExactlyPlain(Instance data, TreeVariables<Mip.Variable> tree) {
    ExactNumbers numbers = data.exact();
    int[] nodes = data.nodes();
    List<Arc> links = tree.isDirected() ? data.arcs() : data.edges();
    List<Mip.Variable> variables = tree.list();
    Rational penalties = numbers.unreached();
    int counted = 0;
    for (int i = 0; i < variables.size(); i++) {
      Arc link = i < nodes.length ? null : links.get(i - nodes.length);
      Rational plain =
          link == null
              ? numbers.cost(nodes[i]).minus(numbers.penalty(nodes[i]))
              : numbers.cost(link.from(), link.to());
      if (!plain.isEqualTo(terms.getOrDefault(variables.get(i).column(), Rational.ZERO))) {
        return false;
      }
      penalties = link == null ? penalties.plus(numbers.penalty(nodes[i])) : penalties;
      counted += plain.signum() == 0 ? 0 : 1;
    }
    return constant.isEqualTo(penalties) && columns().count() == counted;
  }

  private boolean isPlainCost(Instance data, TreeVariables<Mip.Variable> tree) {
    int[] nodes = data.nodes();
    List<Arc> links = tree.isDirected() ? data.arcs() : data.edges();
    for (int i = 0; i < tree.list().size(); i++) {
      Arc link = i < nodes.length ? null : links.get(i - nodes.length);
      double plain =
          link == null
              ? data.cost(nodes[i]) - data.penalty(nodes[i])
              : data.cost(link.from(), link.to());
      double size =
          link == null
              ? data.cost(nodes[i]) + data.penalty(nodes[i]) + data.profit(nodes[i])
              : plain;
      if (Math.abs(
              terms.getOrDefault(tree.list().get(i).column(), Rational.ZERO).doubleValue() - plain)
          > Precision.NOISE * size) {
        return false;
      }
    }
    return true;
  }

  private Loss withProfits(Instance data, TreeVariables<Mip.Variable> tree, int sign) {
    Map<Integer, Rational> all = new LinkedHashMap<>(terms);
    for (int i = 0; i < data.nodes().length; i++) {
      all.merge(
          tree.list().get(i).column(),
          data.exact().profit(data.nodes()[i]).times(Rational.of(sign)),
          Rational::plus);
    }
    return new Loss(all, constant);
  }
}
