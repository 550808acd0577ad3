package org.pcst.runtime.internal.program;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pcst.runtime.Objective;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.math.Rational;
import org.pcst.runtime.mip.Arc;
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
    Map<Integer, Rational> negated = new LinkedHashMap<>();
    terms.forEach((column, value) -> negated.put(column, value.negate()));
    Loss turned = new Loss(negated, constant.negate());
    Loss otherCost = net ? turned : turned.withProfits(data, tree, 1);
    Loss ownCost = net ? withProfits(data, tree, 1) : this;
    return !ownCost.isPlainCost(data, tree) && otherCost.isPlainCost(data, tree)
        ? otherCost.ofCost(data, tree)
        : this;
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
