package org.pcst.testing;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Reach;

/**
 * Stretches the costs, lengths and limits of {@link RandomRules} to eleven digits and nudges the
 * last, so that a budget or a reach is often met or missed by less than a solver can tell.
 */
public final class LongNumbers {
  private static final BigDecimal STRETCH = new BigDecimal("1234.5678");

  private final SplittableRandom random;

  private LongNumbers(long seed) {
    random = new SplittableRandom(~seed);
  }

  public static Problem in(Problem problem, long seed) {
    LongNumbers numbers = new LongNumbers(seed);
    Problem.Builder copy = Problem.builder(problem.name()).objective(problem.objective());
    problem.nodes().forEach(node -> copy.node(numbers.stretched(node)));
    problem.roots().forEach(copy::addRoot);
    problem.links().forEach(link -> copy.link(numbers.stretched(link)));
    problem.clusters().forEach(one -> copy.cluster(one.name(), one.members(), one.quotas()));
    problem.quotas().forEach(copy::quota);
    problem.budget().ifPresent(budget -> copy.budget(numbers.stretched(budget)));
    problem.reaches().forEach(reach -> copy.reach(numbers.stretched(reach)));
    return copy.build();
  }

  private Node stretched(Node node) {
    Node priced = node.withCost(stretched(node.cost())).withPenalty(stretched(node.penalty()));
    return node.opening().map(cost -> priced.withOpening(stretched(cost))).orElse(priced);
  }

  private Link stretched(Link link) {
    BigDecimal cost = stretched(link.cost());
    Link copy =
        (link.isOneWay()
                ? Link.arc(link.from(), link.to(), cost)
                : Link.edge(link.from(), link.to(), cost))
            .withData("metres", stretched(link.data("metres")));
    return link.isForbidden() ? copy.forbidden() : link.isRequired() ? copy.required() : copy;
  }

  private Reach stretched(Reach reach) {
    return switch (reach.unit()) {
      case HOPS -> reach;
      case COST -> Reach.cost(stretched(reach.limit()));
      case DATA -> Reach.data("metres", stretched(reach.limit()));
    };
  }

  private BigDecimal stretched(BigDecimal number) {
    return number.multiply(STRETCH).add(BigDecimal.valueOf(random.nextInt(3), 6));
  }
}
