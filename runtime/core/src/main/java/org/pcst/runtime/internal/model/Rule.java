package org.pcst.runtime.internal.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Link;
import org.pcst.runtime.Obstacle;
import org.pcst.runtime.Quota;
import org.pcst.runtime.Reach;
import org.pcst.runtime.internal.Names;

/**
 * Identifies a rule, so that an obstacle can be traced to its line. The keys are stored beside
 * generated classes, so none may change.
 *
 * @param keys from the one that names this rule alone to the one for all of its kind
 */
public record Rule(List<String> keys) {
  /** The constraints of a formulation or beside it, taken together. */
  public static final Rule CONSTRAINTS = new Rule(List.of("constraints"));

  public static final Rule OBJECTIVE = new Rule(List.of("objective"));

  /** Returns the first rule of a kind. */
  public static Rule of(Obstacle.Kind kind) {
    return kind == Obstacle.Kind.CONSTRAINT ? CONSTRAINTS : new Rule(List.of(kind.name()));
  }

  public static Rule of(Obstacle.Kind kind, String node) {
    return of(kind)
        .narrowed((kind == Obstacle.Kind.REQUIRED_NODE ? "" : kind + " ") + "node " + node);
  }

  /** Returns a rule of the links between two nodes, in either order. */
  public static Rule of(Obstacle.Kind kind, String from, String to) {
    return from.compareTo(to) > 0
        ? of(kind, to, from)
        : of(kind).narrowed(kind + " edge " + Names.quote(from) + " " + Names.quote(to));
  }

  /** Returns a rule of one of the links between two nodes. */
  public static Rule of(Obstacle.Kind kind, Link link) {
    return of(kind, link.from(), link.to()).narrowed(kind + " link " + link);
  }

  /** Returns a quota of a cluster, or without one on all nodes. */
  public static Rule of(@Nullable String cluster, Quota quota) {
    Rule any = of(Obstacle.Kind.QUOTA);
    return cluster == null
        ? any.narrowed("quota " + quota)
        : any.narrowed("cluster " + cluster).narrowed("quota " + quota + " in " + cluster);
  }

  public static Rule of(Reach reach) {
    return of(Obstacle.Kind.REACH).narrowed(reach.toString());
  }

  /** Returns a side constraint, by its name with or without indices. */
  public static Rule ofConstraint(String name) {
    return CONSTRAINTS.narrowed("constraint " + Names.ascii(name.replaceFirst("(?s)[(.].*", "")));
  }

  /** Returns the rule that cannot be met. */
  public static Rule of(Obstacle obstacle) {
    Obstacle.Kind kind = obstacle.kind();
    return obstacle
        .node()
        .map(node -> of(kind, node))
        .or(() -> obstacle.link().map(link -> of(kind, link)))
        .or(() -> obstacle.quota().map(quota -> of(obstacle.cluster().orElse(null), quota)))
        .or(() -> obstacle.reach().map(Rule::of))
        .or(() -> obstacle.constraint().map(row -> ofConstraint(row.name())))
        .orElseGet(() -> of(kind));
  }

  /** Returns the place under the first of its keys that has one. */
  public <P> Optional<P> placeIn(Map<String, P> places) {
    return keys.stream().flatMap(key -> Stream.ofNullable(places.get(key))).findFirst();
  }

  private Rule narrowed(String key) {
    return new Rule(Stream.concat(Stream.of(key), keys.stream()).toList());
  }
}
