package org.pcst.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pcst.runtime.Obstacle.Kind;
import org.pcst.testing.DisguisedRows;
import org.pcst.testing.RandomRules;
import org.pcst.testing.SmallForest;

/** Conflicts of problems built in Java, where each rule stands for itself. */
class ConflictTest {
  private static final int SCALE = Integer.getInteger("pcst.seeds", 1);

  @Test
  void theRulesAreInfeasibleAndEachIsNeeded() {
    Set<Kind> kinds = EnumSet.noneOf(Kind.class);
    int largest = 0;
    for (int seed = 0; seed < 1500 * SCALE; seed++) {
      Problem rules = RandomRules.of(seed, 6, RandomRules.ALL);
      Problem problem = seed % 3 == 0 ? DisguisedRows.on(rules, seed) : rules;
      Solution solution = new Auto().solve(problem);
      assertThat(solution.conflict().isPresent())
          .as(problem.name())
          .isEqualTo(solution.status() == Status.INFEASIBLE);
      if (solution.conflict().isPresent()) {
        List<Obstacle> conflict = solution.conflict().get().rules();
        assertThat(solution.conflict().get().isSmallest()).as(problem.name()).isTrue();
        assertThat(SmallForest.optimum(only(problem, conflict))).as(problem.name()).isEmpty();
        for (Obstacle dropped : conflict) {
          List<Obstacle> rest = new ArrayList<>(conflict);
          rest.remove(dropped);
          assertThat(SmallForest.optimum(only(problem, rest)))
              .as("%s without %s", problem.name(), dropped)
              .isPresent();
          kinds.add(dropped.kind());
        }
        largest = Math.max(largest, conflict.size());
      }
    }
    assertThat(kinds).contains(Kind.values());
    assertThat(largest).isGreaterThan(3);
  }

  @Test
  void aRiverOfClosedLinksIsFoundAmongOthers() {
    int side = 40;
    Problem.Builder grid = Problem.builder("grid").root("0").budget(1_000_000);
    for (int v = 1; v < side * side; v++) {
      Node node = Node.named("" + v).withMaxDegree(4);
      grid.node(v % 7 == 0 ? node.required() : node);
    }
    for (int v = 0; v < side * side; v++) {
      if (v % side < side - 1) {
        Link east = Link.edge("" + v, "" + (v + 1), 1);
        grid.link(v % side == 20 || (v >= side && v % 3 == 0) ? east.forbidden() : east);
      }
      if (v >= side) {
        grid.edge("" + (v - side), "" + v, 1);
      }
    }
    Conflict conflict = new Auto().solve(grid.build()).conflict().orElseThrow();
    assertThat(conflict.rules()).filteredOn(rule -> rule.kind() == Kind.REQUIRED_NODE).hasSize(1);
    assertThat(conflict.rules().stream().flatMap(rule -> rule.link().stream()))
        .filteredOn(link -> Integer.parseInt(link.from()) % side == 20)
        .hasSize(side);
    assertThat(conflict.rules()).hasSize(side + 1);
  }

  @Test
  void withoutTimeTheSetIsNotCalledSmallest() {
    Problem problem =
        Problem.builder("m").root("r").node(Node.named("a").required()).budget(5).build();
    Solution solution =
        new Auto().solve(problem, SolveOptions.defaults().withTimeLimit(Duration.ZERO));
    assertThat(solution.conflict().orElseThrow().isSmallest()).isFalse();
    assertThat(solution.toString()).contains("these 2 rules", "not proved smallest");
    assertThat(new Auto().solve(problem).conflict().orElseThrow().rules())
        .extracting(Obstacle::message)
        .containsExactly("node a required");
  }

  @SuppressWarnings("ReferenceEquality")
  private static Problem only(Problem problem, List<Obstacle> rules) {
    BiPredicate<Kind, Object> has =
        (kind, subject) ->
            rules.stream()
                .filter(rule -> rule.kind() == kind)
                .flatMap(rule -> Stream.of(rule.node(), rule.link(), rule.reach()))
                .anyMatch(Optional.of(subject)::equals);
    Problem.Builder copy = Problem.builder(problem.name());
    problem.nodes().forEach(node -> copy.node(only(node, kind -> has.test(kind, node.name()))));
    problem.roots().forEach(copy::addRoot);
    // Equal links are told apart by identity, and required ones go together by their ends.
    for (Link link : problem.links()) {
      Predicate<Kind> keeps =
          kind ->
              rules.stream()
                  .filter(rule -> rule.kind() == kind)
                  .flatMap(rule -> rule.link().stream())
                  .anyMatch(
                      other ->
                          kind == Kind.REQUIRED_LINK
                              ? ends(other).equals(ends(link))
                              : other == link);
      copy.link(only(link, keeps, isFixedArc(problem, link)));
    }
    problem.reaches().stream().filter(reach -> has.test(Kind.REACH, reach)).forEach(copy::reach);
    int clusters = 0;
    for (Obstacle rule : rules) {
      if (rule.kind() == Kind.BUDGET) {
        copy.budget(problem.budget().orElseThrow());
      } else if (rule.kind() == Kind.QUOTA && rule.cluster().isEmpty()) {
        copy.quota(rule.quota().orElseThrow());
      } else if (rule.kind() == Kind.QUOTA) {
        Cluster cluster =
            problem.clusters().stream()
                .filter(one -> one.name().equals(rule.cluster().orElseThrow()))
                .findFirst()
                .orElseThrow();
        copy.cluster("c" + clusters++, cluster.members(), rule.quota().orElseThrow());
      }
    }
    return copy.build()
        .subjectTo(rules.stream().flatMap(rule -> rule.constraint().stream()).toList());
  }

  private static Node only(Node node, Predicate<Kind> keeps) {
    Node copy =
        Node.named(node.name())
            .withProfit(node.profit())
            .withCost(node.cost())
            .withData("schools", node.data("schools"));
    copy = node.opening().map(copy::withOpening).orElse(copy);
    copy = keeps.test(Kind.REQUIRED_NODE) ? copy.required() : copy;
    copy = keeps.test(Kind.FORBIDDEN) ? copy.forbidden() : copy;
    copy = keeps.test(Kind.LEAF) ? copy.leaf() : copy;
    return keeps.test(Kind.MAX_DEGREE) ? copy.withMaxDegree(node.maxDegree().orElseThrow()) : copy;
  }

  private static Link only(Link link, Predicate<Kind> keeps, boolean fixedArc) {
    Link copy =
        (fixedArc || keeps.test(Kind.ONE_WAY)
                ? Link.arc(link.from(), link.to(), link.cost())
                : Link.edge(link.from(), link.to(), link.cost()))
            .withData("metres", link.data("metres"));
    copy = keeps.test(Kind.FORBIDDEN) ? copy.forbidden() : copy;
    return link.isRequired() && keeps.test(Kind.REQUIRED_LINK) ? copy.required() : copy;
  }

  /** A forbidden arc, and the arc against it, are the two halves of an edge. */
  private static boolean isFixedArc(Problem problem, Link link) {
    return link.isOneWay()
        && (link.isForbidden()
            || problem.links().stream()
                .filter(other -> other.isOneWay() && other.isForbidden())
                .anyMatch(
                    other -> other.to().equals(link.from()) && other.from().equals(link.to())));
  }

  private static Set<String> ends(Link link) {
    return Set.of(link.from(), link.to());
  }
}
