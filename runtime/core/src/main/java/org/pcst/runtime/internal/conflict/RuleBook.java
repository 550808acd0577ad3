package org.pcst.runtime.internal.conflict;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Constraint;
import org.pcst.runtime.Demand;
import org.pcst.runtime.Formulation;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.Obstacle;
import org.pcst.runtime.Obstacle.Kind;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Reach;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.model.Rule;
import org.pcst.runtime.internal.program.SideConstraints;
import org.pcst.runtime.internal.run.Limits;

/**
 * A problem's rules, numbered, so that a set of bits stands for the problem that has only those.
 * Fewer rules never allow fewer networks, and with none there is a network.
 */
final class RuleBook {
  /** The subject is a node, a link, a demand, a reach, a constraint or the budget. */
  record Entry(Kind kind, Object subject) {
    /** Returns the rule as a model would state it. */
    String text() {
      if (subject instanceof Demand demand) {
        return demand.cluster().map(name -> "cluster " + Names.quote(name) + " ").orElse("")
            + "quota "
            + demand.quota();
      }
      return switch (kind) {
        case REQUIRED_NODE, REQUIRED_LINK -> part() + " required";
        case FORBIDDEN -> part() + " forbidden";
        case ONE_WAY -> part();
        case LEAF -> part() + " leaf";
        case MAX_DEGREE -> part() + " maxDegree " + ((Node) subject).maxDegree().orElseThrow();
        case BUDGET -> "budget " + Decimals.text((BigDecimal) subject);
        default -> subject.toString();
      };
    }

    Obstacle saying(String message) {
      return Backend.obstacle(message, kind, subject instanceof Node node ? node.name() : subject);
    }

    private String part() {
      return subject instanceof Link link
          ? Names.ends(link.from(), link.to(), link.isOneWay())
          : "node " + Names.quote(((Node) subject).name());
    }
  }

  final Problem problem;
  final List<Link> links;

  /** What a planner would sooner change comes later. */
  final List<Entry> entries = new ArrayList<>();

  /** By kind, and then by the position of a node or of a link: its rule, or -1. */
  private final Map<Kind, int[]> ofNodes = new EnumMap<>(Kind.class);

  private final Map<Kind, int[]> ofLinks = new EnumMap<>(Kind.class);

  RuleBook(Problem problem) {
    this.problem = problem;
    links = problem.links();
    Set<List<String>> barred =
        links.stream()
            .filter(link -> link.isOneWay() && link.isForbidden())
            .map(link -> List.of(link.to(), link.from()))
            .collect(Collectors.toSet());
    addNodes(Kind.REQUIRED_NODE, Node::isRequired);
    problem.demands().forEach(demand -> add(Kind.QUOTA, demand));
    addNodes(Kind.FORBIDDEN, Node::isForbidden);
    addLinks(Kind.FORBIDDEN, Link::isForbidden);
    // What is left of an edge with one direction forbidden is no rule of its own.
    addLinks(
        Kind.ONE_WAY,
        link ->
            link.isOneWay()
                && !link.isForbidden()
                && !barred.contains(List.of(link.from(), link.to())));
    addLinks(Kind.REQUIRED_LINK, Link::isRequired);
    addNodes(Kind.LEAF, Node::isLeaf);
    addNodes(Kind.MAX_DEGREE, node -> node.maxDegree().isPresent());
    problem.constraints().forEach(row -> add(Kind.CONSTRAINT, row));
    problem.reaches().forEach(reach -> add(Kind.REACH, reach));
    problem.budget().ifPresent(budget -> add(Kind.BUDGET, budget));
  }

  BitSet all() {
    BitSet all = new BitSet();
    all.set(0, entries.size());
    return all;
  }

  /** Returns, for the position of a node, whether it has one of these rules of a kind. */
  IntPredicate nodesWith(Kind kind, BitSet rules) {
    int[] rule = requireNonNull(ofNodes.get(kind));
    return node -> rule[node] >= 0 && rules.get(rule[node]);
  }

  /** The same for a link. An arc that is no rule stays one-way. */
  IntPredicate linksWith(Kind kind, BitSet rules) {
    int[] rule = requireNonNull(ofLinks.get(kind));
    return link ->
        rule[link] < 0 ? kind == Kind.ONE_WAY && links.get(link).isOneWay() : rules.get(rule[link]);
  }

  /** Returns the problem of spending least under these rules. */
  Problem with(BitSet rules, Limits limits) {
    List<Entry> kept = rules.stream().mapToObj(entries::get).toList();
    Set<List<Object>> quotas =
        subjects(kept, Demand.class)
            .map(demand -> List.of(demand.cluster(), demand.quota()))
            .collect(Collectors.toSet());
    List<Link> changed =
        IntStream.range(0, links.size())
            .mapToObj(i -> Variant.keeping(links.get(i), kind -> linksWith(kind, rules).test(i)))
            .toList();
    Problem graph =
        new Variant(problem, changed)
            .changingNodes(
                node ->
                    Variant.keeping(
                        node, kind -> nodesWith(kind, rules).test(problem.indexOf(node.name()))))
            .keepingQuotas(
                (cluster, quota) -> quotas.contains(List.of(Optional.ofNullable(cluster), quota)))
            .keepingLimits(
                subjects(kept, Reach.class).toList()::contains,
                kept.stream().anyMatch(entry -> entry.kind == Kind.BUDGET))
            .spendingLeast()
            .build();
    List<Constraint> rows = subjects(kept, Constraint.class).toList();
    Formulation.Algebra side = Backend.originOf(problem).side();
    return graph.subjectTo(
        side == null || rows.isEmpty() || !addsArcs(rules)
            ? rows
            : restated(rows, SideConstraints.statedBy(side, graph, limits).rows()));
  }

  /** The rows as they stand know nothing of an arc that a dropped rule brings into play. */
  private boolean addsArcs(BitSet rules) {
    return IntStream.range(0, entries.size())
        .filter(rule -> !rules.get(rule))
        .mapToObj(rule -> entries.get(rule).kind)
        .anyMatch(kind -> kind == Kind.FORBIDDEN || kind == Kind.ONE_WAY);
  }

  /** Returns those fresh rows that are kept, or are new and of a line that is. */
  private List<Constraint> restated(List<Constraint> kept, List<Constraint> fresh) {
    Set<String> dropped =
        problem.constraints().stream()
            .map(Constraint::name)
            .collect(Collectors.toCollection(HashSet::new));
    kept.forEach(row -> dropped.remove(row.name()));
    Set<Rule> lines =
        kept.stream().map(row -> Rule.ofConstraint(row.name())).collect(Collectors.toSet());
    return fresh.stream()
        .filter(
            row -> !dropped.contains(row.name()) && lines.contains(Rule.ofConstraint(row.name())))
        .toList();
  }

  private static <T> Stream<T> subjects(List<Entry> rules, Class<T> type) {
    return rules.stream().map(Entry::subject).filter(type::isInstance).map(type::cast);
  }

  private int add(Kind kind, Object subject) {
    entries.add(new Entry(kind, subject));
    return entries.size() - 1;
  }

  private void addNodes(Kind kind, Predicate<Node> has) {
    ofNodes.put(
        kind,
        problem.nodes().stream().mapToInt(node -> has.test(node) ? add(kind, node) : -1).toArray());
  }

  private void addLinks(Kind kind, Predicate<Link> has) {
    // Of several required links between two nodes one is built, so together they are one rule.
    Map<Set<String>, Integer> byEnds = new HashMap<>();
    int[] rules = new int[links.size()];
    for (int i = 0; i < rules.length; i++) {
      Link link = links.get(i);
      rules[i] =
          !has.test(link)
              ? -1
              : kind == Kind.REQUIRED_LINK
                  ? byEnds.computeIfAbsent(Set.of(link.from(), link.to()), ends -> add(kind, link))
                  : add(kind, link);
    }
    ofLinks.put(kind, rules);
  }
}
