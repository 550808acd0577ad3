package org.pcst.testing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.pcst.runtime.Constraint;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;

/** Seeded side rows, most of which are a rule in disguise or very nearly one. */
public final class DisguisedRows {
  private final Problem problem;
  private final SplittableRandom random;

  private DisguisedRows(Problem problem, long seed) {
    this.problem = problem;
    random = new SplittableRandom(~seed);
  }

  /** Returns the problem with one to three rows. */
  public static Problem on(Problem problem, long seed) {
    DisguisedRows source = new DisguisedRows(problem, seed);
    List<Constraint> rows = new ArrayList<>();
    for (int k = source.random.nextInt(3); k >= 0 && !problem.edges().isEmpty(); k--) {
      rows.add(source.next(Constraint.named("row" + k)));
    }
    return problem.subjectTo(rows);
  }

  private Constraint next(Constraint.Builder row) {
    int value = random.nextInt(2);
    Edge edge = any(problem.edges());
    return switch (random.nextInt(8)) {
      case 0 -> row.plus(1, node()).between(value, value);
      case 1 -> row.plus(1, edge).between(value, value);
      case 2 -> row.plus(2, arc()).between(2 * value, 2 * value + 1);
      case 3 -> quota(row);
      case 4 -> budget(row);
      case 5 -> row.plus(1, node()).plus(random.nextInt(-1, 2), node()).atMost(value);
      case 6 ->
          row.plus(1, edge).plus(1, any(problem.edges())).between(value, 1 + random.nextInt(2));
      default ->
          row.plus(2, arc()).plus(-1, arc()).plus(1, arc()).plus(1, node()).between(value, 2);
    };
  }

  private Constraint quota(Constraint.Builder row) {
    for (Node node : problem.nodes()) {
      row.plus(BigDecimal.valueOf(random.nextInt(40), 1), new Constraint.OfNode(node.name()));
    }
    return row.atLeast(BigDecimal.valueOf(random.nextInt(700), 2));
  }

  private Constraint budget(Constraint.Builder row) {
    BigDecimal factor = BigDecimal.valueOf(random.nextInt(1, 4));
    problem.edges().forEach(edge -> row.plus(edge.cost().multiply(factor), edge));
    if (random.nextBoolean()) {
      problem
          .nodes()
          .forEach(
              node -> row.plus(node.cost().multiply(factor), new Constraint.OfNode(node.name())));
    }
    return row.atMost(factor.multiply(BigDecimal.valueOf(random.nextInt(30))));
  }

  private Constraint.Variable node() {
    return new Constraint.OfNode(any(problem.nodes()).name());
  }

  private Constraint.Variable arc() {
    Edge edge = any(problem.edges());
    return random.nextBoolean()
        ? new Constraint.OfArc(edge.from(), edge.to())
        : new Constraint.OfArc(edge.to(), edge.from());
  }

  private <T> T any(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }
}
