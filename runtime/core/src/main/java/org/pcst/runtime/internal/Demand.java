package org.pcst.runtime.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Cluster;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Quota;

/** A quota with the nodes that it is on. The cluster is null for a quota on all nodes. */
public record Demand(@Nullable String cluster, Quota quota, List<Node> members) {
  /** Returns the quotas of the clusters, then those on all nodes. */
  public static List<Demand> of(Problem problem) {
    List<Demand> demands = new ArrayList<>();
    for (Cluster cluster : problem.clusters()) {
      cluster
          .quota()
          .ifPresent(
              quota ->
                  demands.add(
                      new Demand(
                          cluster.name(),
                          quota,
                          cluster.members().stream().map(problem::node).toList())));
    }
    for (Quota quota : problem.quotas()) {
      demands.add(new Demand(null, quota, problem.nodes()));
    }
    return demands;
  }
}
