package org.pcst.compiler.internal.graph;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Literals;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.Scale;

/** What members count in their clusters' quotas, where that is not their profit. */
final class MemberWeights {
  private record Weights(Map<GraphDraft.Site, BigDecimal> bySite, Span firstRow) {}

  private final GraphDraft draft;
  private final Diagnostics diagnostics;
  private final Map<String, Weights> byCluster = new LinkedHashMap<>();
  private boolean counted;

  MemberWeights(GraphDraft draft, Diagnostics diagnostics) {
    this.draft = draft;
    this.diagnostics = diagnostics;
  }

  /** Adds to a member's weight, and returns whether it had one. */
  boolean add(String cluster, GraphDraft.Site member, BigDecimal weight, Span row) {
    Map<GraphDraft.Site, BigDecimal> weights =
        byCluster.computeIfAbsent(cluster, unused -> new Weights(new HashMap<>(), row)).bySite();
    BigDecimal before = weights.get(member);
    BigDecimal sum = before == null ? weight : before.add(weight);
    if (Decimals.isAmount(sum)) {
      weights.put(member, sum);
    } else {
      Literals.outOfRange(diagnostics, row, "the weight", sum);
    }
    return before != null;
  }

  BigDecimal of(String cluster, GraphDraft.Site member) {
    Weights weights = byCluster.get(cluster);
    return weights == null
        ? member.node.profit()
        : weights.bySite().getOrDefault(member, member.node.profit());
  }

  /** Returns every member's weight for a quota, or nothing if the cluster counts profits alone. */
  Optional<Map<String, BigDecimal>> forQuota(String cluster, Collection<GraphDraft.Site> members) {
    Weights weights = byCluster.get(cluster);
    if (weights == null) {
      return Optional.empty();
    }
    counted = true;
    Map<String, BigDecimal> byName = new LinkedHashMap<>();
    for (GraphDraft.Site member : members) {
      byName.put(member.node.name(), of(cluster, member));
      if (!weights.bySite().containsKey(member) && member.node.profit().signum() > 0) {
        draft.markProfitsRead();
      }
    }
    Scale scale = Scale.of(byName.values().stream());
    if (Precision.shouldCoarsen(scale)) {
      Coarsening.warn(
          "the weights of cluster " + Names.quote(cluster), scale, weights.firstRow(), diagnostics);
      byName.replaceAll((name, weight) -> Precision.coarsened(weight));
    }
    return Optional.of(byName);
  }

  void warnIfUncounted() {
    if (!counted && !byCluster.isEmpty() && !diagnostics.hasErrors()) {
      diagnostics.report(
          Code.UNUSED_WEIGHTS,
          byCluster.values().iterator().next().firstRow(),
          "no quota counts the weights",
          "give their clusters a quota that is not of nodes or data, as in: each cluster quota 40%");
    }
  }
}
