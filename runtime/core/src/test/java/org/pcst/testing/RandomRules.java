package org.pcst.testing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.Objective;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Quota;
import org.pcst.runtime.Reach;

/** Small seeded problems that mix a planner's rules. About two thirds have a network. */
public final class RandomRules {
  /** What a problem may have. */
  public enum Feature {
    ROOTS,
    OPENINGS,
    FORBIDDEN,
    EXISTING,
    REQUIRED_LINKS,
    DATA_QUOTAS,
    PROFIT,
    BUDGET,
    REACH,
    MAX_DEGREE,
    LEAF,
    ARCS,
    /** Several links between two nodes, of which the dearer may be the shorter. */
    PARALLEL
  }

  public static final Set<Feature> ALL = Set.of(Feature.values());

  /** The rules that leave a plain problem on another graph. */
  public static final Set<Feature> REWRITES =
      Set.of(
          Feature.ROOTS,
          Feature.OPENINGS,
          Feature.FORBIDDEN,
          Feature.EXISTING,
          Feature.REQUIRED_LINKS,
          Feature.DATA_QUOTAS);

  private final SplittableRandom random;
  private final Set<Feature> features = EnumSet.noneOf(Feature.class);
  private final Problem.Builder builder;
  private final List<Node> nodes = new ArrayList<>();
  private final int places;
  private final int roots;

  private RandomRules(long seed, Set<Feature> allowed) {
    random = new SplittableRandom(seed);
    builder = Problem.builder("rules" + seed);
    double density = random.nextDouble(0.1, 0.6);
    for (Feature feature : Feature.values()) {
      if (random.nextDouble() < density && allowed.contains(feature)) {
        features.add(feature);
      }
    }
    places = chance(0.2) ? 1 : 0;
    roots = has(Feature.ROOTS, 1) ? random.nextInt(2, 4) : chance(0.7) ? 1 : 0;
  }

  /** Returns a problem of four nodes up to this many, with some of these features. */
  public static Problem of(long seed, int maxNodes, Set<Feature> allowed) {
    RandomRules rules = new RandomRules(seed, allowed);
    rules.addNodes(rules.random.nextInt(4, maxNodes + 1));
    rules.addLinks();
    rules.addQuotas();
    rules.addLimits();
    return rules.builder.build();
  }

  private void addNodes(int count) {
    boolean penalties = chance(0.5);
    boolean costs = chance(0.3);
    for (int v = 0; v < count; v++) {
      Node node =
          Node.named("n" + v)
              .withProfit(chance(0.7) ? amount(15) : 0)
              .withPenalty(penalties && chance(0.6) ? amount(15) : 0)
              .withCost(costs && chance(0.5) ? amount(5) : 0);
      node = v >= roots && has(Feature.FORBIDDEN, 0.1) ? node.forbidden() : node;
      node = !node.isForbidden() && chance(0.15) ? node.required() : node;
      node = has(Feature.OPENINGS, 0.4) ? node.withOpening(amount(14)) : node;
      node =
          has(Feature.MAX_DEGREE, 0.6)
              ? node.withMaxDegree(chance(0.05) ? 0 : random.nextInt(1, 4))
              : node;
      node = has(Feature.LEAF, 0.3) ? node.leaf() : node;
      node = has(Feature.DATA_QUOTAS, 0.6) ? node.withData("schools", amount(4)) : node;
      nodes.add(node);
      builder.node(node);
      if (v < roots) {
        builder.addRoot(node.name());
      }
    }
  }

  private void addLinks() {
    int n = nodes.size();
    for (int v = 1; v < n; v++) {
      if (chance(0.95)) {
        addLink(random.nextInt(v), v);
      }
    }
    for (int extra = random.nextInt(1, n + 1); extra > 0; extra--) {
      int from = random.nextInt(n);
      addLink(from, (from + random.nextInt(1, n)) % n);
    }
  }

  private void addLink(int first, int second) {
    String from = nodes.get(first).name();
    String to = nodes.get(second).name();
    Link link =
        has(Feature.ARCS, 0.4) ? Link.arc(from, to, amount(10)) : Link.edge(from, to, amount(10));
    // Without that feature, the cheaper of two links is also the shorter.
    link = has(Feature.EXISTING, 0.2) ? link.existing() : link;
    if (features.contains(Feature.REACH)) {
      link =
          link.withData(
              "metres",
              features.contains(Feature.PARALLEL)
                  ? amount(10)
                  : link.cost().add(BigDecimal.valueOf((first + second) % 4)));
    }
    boolean open = !nodes.get(first).isForbidden() && !nodes.get(second).isForbidden();
    builder.link(
        has(Feature.FORBIDDEN, 0.15)
            ? link.forbidden()
            : open && has(Feature.REQUIRED_LINKS, 0.15) ? link.required() : link);
    if (has(Feature.PARALLEL, 0.25) || (link.isOneWay() && chance(0.4))) {
      addLink(second, first);
    }
  }

  private void addQuotas() {
    if (chance(0.5)) {
      builder.quota(quota(nodes));
    }
    for (int c = random.nextInt(3); c > 0; c--) {
      List<Node> members = nodes.stream().filter(node -> chance(0.5)).toList();
      builder.cluster(
          "c" + c,
          members.stream().map(Node::name).toList(),
          has(Feature.DATA_QUOTAS, 0.5)
              ? List.of(quota(members), quota(members))
              : List.of(quota(members)));
    }
  }

  private Quota quota(List<Node> members) {
    BigDecimal share = BigDecimal.valueOf(random.nextInt(1, 8), 1);
    return has(Feature.DATA_QUOTAS, 0.5)
        ? Quota.share("schools", share, members)
        : chance(0.2) ? Quota.nodes(members.size() / 2) : Quota.share(share, members);
  }

  private void addLimits() {
    builder.objective(
        has(Feature.PROFIT, 1)
            ? Objective.MAXIMIZE_PROFIT
            : chance(0.3) ? Objective.MAXIMIZE_NET : Objective.MINIMIZE_COST);
    if (has(Feature.BUDGET, 1) || has(Feature.PROFIT, 0.6)) {
      builder.budget(amount(30).add(BigDecimal.valueOf(nodes.size())));
    }
    if (has(Feature.REACH, 1)
        && (roots > 0 || nodes.stream().anyMatch(node -> node.opening().isPresent()))) {
      int kinds = random.nextInt(1, 8);
      if ((kinds & 1) != 0) {
        builder.reach(Reach.hops(random.nextInt(1, 5)));
      }
      if ((kinds & 2) != 0) {
        builder.reach(Reach.cost(amount(15).add(BigDecimal.valueOf(5))));
      }
      if ((kinds & 4) != 0) {
        builder.reach(Reach.data("metres", amount(15).add(BigDecimal.valueOf(5))));
      }
    }
  }

  private BigDecimal amount(int most) {
    return BigDecimal.valueOf(random.nextInt(places == 0 ? most + 1 : 10 * most + 1), places);
  }

  private boolean has(Feature feature, double probability) {
    return features.contains(feature) && chance(probability);
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }
}
