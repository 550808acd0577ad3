package org.pcst.runtime.internal.model;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.pcst.runtime.Cluster;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Quota;
import org.pcst.runtime.Reach;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.math.Rational;

/** Builds a compiled model's problem for other values of its params. */
final class Retuning {
  private final Problem base;
  private final Recipe recipe;
  private final Map<String, Rational> params;
  private final boolean coarse;
  private final Map<String, Node> nodes = new LinkedHashMap<>();
  private final Map<Integer, Recipe.OfQuota> quotas = new HashMap<>();
  private int nextQuota;

  private Retuning(Problem base, Recipe recipe, Map<String, Rational> params, boolean coarse) {
    this.base = base;
    this.recipe = recipe;
    this.params = params;
    this.coarse = coarse;
    recipe.quotas().forEach(quota -> quotas.put(quota.position(), quota));
  }

  static Problem of(Problem base, Recipe recipe, Map<String, Rational> params) {
    Problem.Builder exact = new Retuning(base, recipe, params, /* coarse= */ false).builder();
    try {
      return exact.build();
    } catch (IllegalArgumentException tooManyPlaces) {
      // The compiler does the same where nine places are too many for the total.
      return new Retuning(base, recipe, params, /* coarse= */ true).builder().build();
    }
  }

  private Problem.Builder builder() {
    Problem.Builder builder = Problem.builder(base.name()).objective(base.objective());
    base.nodes().forEach(node -> nodes.put(node.name(), node));
    for (Recipe.OfNode tuned : recipe.nodes()) {
      tuned
          .numbers()
          .forEach(
              (field, formula) ->
                  about(
                      "the " + field + " of node " + Names.quote(tuned.name()),
                      () ->
                          nodes.put(
                              tuned.name(),
                              Recipe.with(node(tuned.name()), field, value(formula)))));
    }
    nodes.replaceAll((name, node) -> rounded(node));
    nodes.values().forEach(builder::node);
    base.roots().forEach(builder::addRoot);
    addLinks(builder);
    for (Cluster cluster : base.clusters()) {
      List<Node> members = cluster.members().stream().map(this::node).toList();
      builder.cluster(cluster.name(), cluster.members(), quotas(cluster.quotas(), members));
    }
    quotas(base.quotas(), nodes.values()).forEach(builder::quota);
    Formula budget = recipe.budget();
    base.budget()
        .ifPresent(
            given ->
                about("the budget", () -> builder.budget(budget == null ? given : limit(budget))));
    for (int i = 0; i < base.reaches().size(); i++) {
      Reach given = base.reaches().get(i);
      Formula limit = recipe.reaches().get(i);
      about("the reach", () -> builder.reach(limit == null ? given : reach(given, limit)));
    }
    return builder;
  }

  private void addLinks(Problem.Builder builder) {
    Map<Set<String>, List<Recipe.OfLink>> byEnds =
        recipe.links().stream().collect(Collectors.groupingBy(tuned -> ends(tuned.link())));
    for (Link link : base.links()) {
      // The first link between two nodes brings all the others, which keeps the edges in order.
      List<Recipe.OfLink> tuned = byEnds.replace(ends(link), List.of());
      if (tuned == null) {
        builder.link(rounded(link));
      } else {
        tuned.forEach(
            one ->
                about(
                    Names.ends(link.from(), link.to(), link.isOneWay()),
                    () -> builder.link(rounded(link(one)))));
      }
    }
  }

  private Link link(Recipe.OfLink tuned) {
    Link link = tuned.link();
    for (Map.Entry<String, Formula> number : tuned.numbers().entrySet()) {
      BigDecimal value = value(number.getValue());
      link =
          number.getKey().equals("cost")
              ? link.withCost(value)
              : link.withData(number.getKey(), value);
    }
    return link;
  }

  private List<Quota> quotas(List<Quota> given, Collection<Node> members) {
    List<Quota> all = new ArrayList<>();
    for (Quota quota : given) {
      Recipe.OfQuota tuned = quotas.get(nextQuota++);
      about("a quota", () -> all.add(tuned == null ? quota : quota(quota, tuned, members)));
    }
    return all;
  }

  private Quota quota(Quota given, Recipe.OfQuota tuned, Collection<Node> members) {
    Rational amount = tuned.amount().valueAt(this::param);
    if (amount.signum() < 0) {
      throw new IllegalArgumentException("it must not be negative");
    }
    if (tuned.share()) {
      amount =
          amount.times(
              Rational.of(
                  members.stream()
                      .map(given::contributionOf)
                      .reduce(BigDecimal.ZERO, BigDecimal::add)));
    }
    BigDecimal least = amount.toDecimal(Decimals.MAX_PLACES, RoundingMode.CEILING);
    return switch (given.unit()) {
      case PROFIT -> Quota.profit(least);
      case DATA -> Quota.data(given.measure().orElseThrow(), least);
      case WEIGHT -> Quota.weighted(given.weights(), least);
      case NODES ->
          Quota.nodes(
              Recipe.whole(
                  (tuned.share() ? amount.ceil() : amount).toDecimal(), "a number of nodes"));
    };
  }

  private Reach reach(Reach given, Formula limit) {
    if (given.unit() == Reach.Unit.HOPS) {
      return Reach.hops(Recipe.whole(value(limit), "a number of hops"));
    }
    return given
        .measure()
        .map(measure -> Reach.data(measure, limit(limit)))
        .orElseGet(() -> Reach.cost(limit(limit)));
  }

  private Node rounded(Node node) {
    if (!coarse) {
      return node;
    }
    Node copy =
        node.withProfit(Precision.coarsened(node.profit()))
            .withPenalty(Precision.coarsened(node.penalty()))
            .withCost(Precision.coarsened(node.cost()));
    for (Map.Entry<String, BigDecimal> number : node.data().entrySet()) {
      copy = copy.withData(number.getKey(), Precision.coarsened(number.getValue()));
    }
    return node.opening().map(Precision::coarsened).map(copy::withOpening).orElse(copy);
  }

  private Link rounded(Link link) {
    if (!coarse) {
      return link;
    }
    Link copy = link.withCost(Precision.coarsened(link.cost()));
    for (Map.Entry<String, BigDecimal> number : link.data().entrySet()) {
      copy = copy.withData(number.getKey(), Precision.coarsened(number.getValue()));
    }
    return copy;
  }

  private BigDecimal limit(Formula formula) {
    return formula.valueAt(this::param).toDecimal(Decimals.MAX_PLACES, RoundingMode.FLOOR);
  }

  private BigDecimal value(Formula formula) {
    return formula.valueAt(this::param).toDecimal();
  }

  private Rational param(String name) {
    return requireNonNull(params.get(name));
  }

  private Node node(String name) {
    return requireNonNull(nodes.get(name));
  }

  private static Set<String> ends(Link link) {
    return Set.of(link.from(), link.to());
  }

  private static void about(String subject, Runnable step) {
    try {
      step.run();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(subject + ", with these params: " + e.getMessage(), e);
    }
  }
}
