package org.pcst.compiler.internal.graph;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.names.Evaluator;
import org.pcst.compiler.internal.names.Value;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Literals;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.ModelSyntax;
import org.pcst.compiler.internal.syntax.Name;
import org.pcst.compiler.internal.syntax.Statement;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Quota;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.model.Rule;
import org.pcst.runtime.math.Rational;

/** Resolves clusters and quotas, once every node has its numbers. */
final class QuotaLines {
  /** A quota of a line or of a row, with the places of its amount and of all of it. */
  private record Stated(
      Value value, boolean countsNodes, @Nullable String measure, Span amountAt, Span span) {
    boolean countsProfit() {
      return !countsNodes && measure == null;
    }
  }

  private static final BigDecimal MAX_QUOTA = BigDecimal.valueOf(Precision.MAX_TOTAL);

  private final GraphDraft draft;
  private final DeclaredData data;
  private final Evaluator evaluator;
  private final Diagnostics diagnostics;
  private final Problem.Builder builder;
  private final RulePlaces places;
  private final MemberWeights weights;

  /** What each quota was computed from, in the order of the problem's demands. */
  final List<Value> amounts = new ArrayList<>();

  /** Adds to a builder that has the draft's nodes, and records where each quota is stated. */
  QuotaLines(
      GraphDraft draft,
      DeclaredData data,
      Evaluator evaluator,
      Problem.Builder builder,
      RulePlaces places,
      Diagnostics diagnostics) {
    this.draft = draft;
    this.data = data;
    this.evaluator = evaluator;
    this.builder = builder;
    this.places = places;
    this.diagnostics = diagnostics;
    weights = new MemberWeights(draft, diagnostics);
  }

  /** Returns the names of the clusters, also of those whose line has a syntax error. */
  Set<String> clusterNames(ModelSyntax syntax) {
    Set<String> names = new TreeSet<>(draft.clusters().keySet());
    syntax
        .broken("cluster")
        .forEach(
            line -> Optional.ofNullable(line.name()).ifPresent(name -> names.add(name.text())));
    return names;
  }

  /** Adds the clusters of lines and of tables, then the quotas on all nodes. */
  void addAll(ModelSyntax syntax, Tables tables) {
    List<Statement.QuotaLine> usual = usualQuotas(syntax);
    Map<String, Set<GraphDraft.Site>> members = draft.clusters();
    Map<String, List<Statement.QuotaLine>> own = new HashMap<>();
    Map<String, Span> declared = new HashMap<>();
    for (Statement.ClusterLine line : syntax.all(Statement.ClusterLine.class)) {
      Span first = declared.putIfAbsent(line.name().text(), line.name().span());
      if (first != null) {
        diagnostics.duplicate("cluster " + line.name(), line.name().span(), first);
      }
      members
          .computeIfAbsent(line.name().text(), unused -> new LinkedHashSet<>())
          .addAll(listed(line));
      own.put(line.name().text(), line.quotas().stream().filter(this::isKnown).toList());
    }
    ClusterTables clusterTables = new ClusterTables(draft, weights, diagnostics);
    clusterTables.read(syntax, tables);
    members.forEach(
        (name, sites) ->
            add(
                name,
                sites,
                quotasOf(own.getOrDefault(name, List.of()), clusterTables.targetsOf(name), usual)));
    weights.warnIfUncounted();
    if (!usual.isEmpty() && members.isEmpty() && !diagnostics.hasErrors()) {
      diagnostics.report(
          Code.EMPTY_QUOTA,
          usual.get(0).span(),
          "there is no cluster for this quota",
          "declare clusters, or give the table a `cluster` field");
    }
    syntax.all(Statement.QuotaLine.class).stream().filter(this::isKnown).forEach(this::add);
  }

  /** Returns the quotas of {@code each cluster}, of which each measure may have one. */
  private List<Statement.QuotaLine> usualQuotas(ModelSyntax syntax) {
    Map<String, Statement.QuotaLine> byUnit = new LinkedHashMap<>();
    for (Statement.EachCluster each : syntax.all(Statement.EachCluster.class)) {
      for (Statement.QuotaLine line : each.quotas()) {
        String unit = measure(line).orElse(line.countsNodes() ? "nodes" : "profit");
        Statement.QuotaLine first = isKnown(line) ? byUnit.putIfAbsent(unit, line) : null;
        if (first != null) {
          diagnostics.duplicate("`each cluster quota` of " + unit, line.span(), first.span());
        }
      }
    }
    return List.copyOf(byUnit.values());
  }

  /** A cluster's own quota replaces the usual one on its measure. Profit and nodes count as one. */
  private List<Stated> quotasOf(
      List<Statement.QuotaLine> own,
      List<ClusterTables.Target> rows,
      List<Statement.QuotaLine> usual) {
    List<Stated> quotas = new ArrayList<>();
    own.forEach(line -> evaluate(line).ifPresent(quotas::add));
    rows.forEach(row -> quotas.add(new Stated(row.value(), false, null, row.span(), row.span())));
    usual.stream()
        .filter(line -> own.stream().noneMatch(one -> measure(one).equals(measure(line))))
        .filter(line -> rows.isEmpty() || line.measure() != null)
        .forEach(line -> evaluate(line).ifPresent(quotas::add));
    return quotas;
  }

  private Optional<Stated> evaluate(Statement.QuotaLine line) {
    return Optional.ofNullable(evaluator.tunable(line.amount()))
        .map(
            value ->
                new Stated(
                    value,
                    line.countsNodes(),
                    measure(line).orElse(null),
                    line.amount().span(),
                    line.span()));
  }

  private static Optional<String> measure(Statement.QuotaLine line) {
    return Optional.ofNullable(line.measure()).map(Name::text);
  }

  private boolean isKnown(Statement.QuotaLine line) {
    return line.measure() == null
        || data.check(
            line.measure(), DeclaredData.Owner.NODES, List.of("nodes", "profit", "quota"));
  }

  private Set<GraphDraft.Site> listed(Statement.ClusterLine line) {
    Set<GraphDraft.Site> sites = new LinkedHashSet<>();
    for (Name member : line.members()) {
      GraphDraft.Site site = draft.resolve(member);
      if (site != null && !sites.add(site)) {
        diagnostics.report(
            Code.REPEATED_MEMBER,
            member.span(),
            member + " is listed twice in cluster " + line.name(),
            "it counts once; was another node meant?");
      }
    }
    return sites;
  }

  private void add(String name, Collection<GraphDraft.Site> sites, List<Stated> stated) {
    List<Node> members = sites.stream().map(site -> site.node).toList();
    Map<String, BigDecimal> weightByName =
        stated.stream().anyMatch(Stated::countsProfit)
            ? weights.forQuota(name, sites).orElse(null)
            : null;
    List<Quota> quotas = new ArrayList<>();
    for (Stated one : stated) {
      Quota quota = quota(one, members, one.countsProfit() ? weightByName : null);
      if (quota != null) {
        quotas.add(quota);
        amounts.add(one.value());
        places.add(Rule.of(name, quota), one.span());
      }
    }
    builder.cluster(name, members.stream().map(Node::name).toList(), quotas);
  }

  private void add(Statement.QuotaLine line) {
    List<Node> nodes = draft.sites().stream().map(site -> site.node).toList();
    Stated stated = evaluate(line).orElse(null);
    Quota quota = stated == null ? null : quota(stated, nodes, null);
    if (stated != null && quota != null) {
      builder.quota(quota);
      amounts.add(stated.value());
      places.add(Rule.of(null, quota), line.span());
    }
  }

  private @Nullable Quota quota(
      Stated line, Collection<Node> members, @Nullable Map<String, BigDecimal> weightByName) {
    Value value = line.value();
    Span span = line.amountAt();
    if (value.kind() == Value.Kind.MIXED) {
      diagnostics.report(
          Code.BAD_QUOTA,
          span,
          "this quota mixes a percentage with a plain number",
          "write all its parts as percentages, such as 100% - 20%, or none");
      return null;
    }
    boolean share = value.kind() == Value.Kind.PERCENT;
    String measure = line.measure();
    BigDecimal total =
        line.countsNodes()
            ? BigDecimal.valueOf(members.size())
            : (weightByName == null
                    ? members.stream()
                        .map(node -> measure == null ? node.profit() : node.data(measure))
                    : weightByName.values().stream())
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    BigDecimal amount =
        (share ? value.exact().times(Rational.of(total)) : value.exact()).toDecimal();
    if (value.number().signum() < 0 || amount.compareTo(MAX_QUOTA) > 0) {
      Literals.outOfRange(
          diagnostics, span, "the quota", value.number().signum() < 0 ? value.number() : amount);
      return null;
    }
    // A row's quota on no members has had its warning.
    boolean isOfEmptyRow = members.isEmpty() && span.equals(line.span());
    if (share
        && total.signum() == 0
        && value.number().signum() > 0
        && !isOfEmptyRow
        && !diagnostics.hasErrors()) {
      diagnostics.report(
          Code.EMPTY_QUOTA,
          line.span(),
          "this quota is a share of nothing, and is always met",
          "give its nodes "
              + (measure != null ? measure : weightByName == null ? "a profit" : "a weight")
              + ", or count them: quota 50% nodes");
    }
    if (!line.countsNodes()) {
      // No sum of profits lies between a quota and the next multiple of their finest unit.
      BigDecimal least = amount.setScale(Decimals.MAX_PLACES, RoundingMode.CEILING);
      if (weightByName != null) {
        return Quota.weighted(weightByName, least);
      }
      return measure == null ? Quota.profit(least) : Quota.data(measure, least);
    }
    BigDecimal count = amount.setScale(0, RoundingMode.CEILING);
    if (!share && count.compareTo(amount) != 0) {
      diagnostics.report(
          Code.BAD_QUOTA, span, "a number of nodes must be whole", "round it with ceil or floor");
      return null;
    }
    return Quota.nodes(count.longValueExact());
  }
}
