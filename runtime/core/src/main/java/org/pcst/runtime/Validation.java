package org.pcst.runtime;

import java.util.List;
import java.util.stream.Stream;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.Scale;

/** The checks that a problem must pass when it is built. */
final class Validation {
  private final Problem problem;

  Validation(Problem problem) {
    this.problem = problem;
  }

  /** Throws if the problem contradicts itself, or its numbers cannot be added up exactly. */
  void run() {
    problem.costScale().check("costs and penalties");
    problem.profitScale().check("profits");
    Stream.concat(
            problem.quotas().stream(),
            problem.clusters().stream().flatMap(cluster -> cluster.quotas().stream()))
        .flatMap(quota -> quota.measure().stream())
        .distinct()
        .forEach(
            measure ->
                Scale.of(problem.nodes().stream().map(node -> node.data(measure))).check(measure));
    problem.quotas().forEach(quota -> checkWeights(quota, "weights"));
    for (Cluster cluster : problem.clusters()) {
      String family = "weights of cluster " + Names.quote(cluster.name());
      cluster.quotas().forEach(quota -> checkWeights(quota, family));
    }
    for (Reach reach : problem.reaches()) {
      if (problem.roots().isEmpty() && !problem.hasOpenings()) {
        throw new IllegalArgumentException(reach + " needs a root or an opening");
      }
      reach
          .measure()
          .ifPresent(
              measure ->
                  Scale.of(problem.linksByEdge().detailed().map(reach::lengthOf)).check(measure));
    }
    for (String root : problem.roots()) {
      if (problem.node(root).isForbidden()) {
        throw new IllegalArgumentException("the root " + Names.quote(root) + " is forbidden");
      }
    }
    for (Link link : problem.linksByEdge().detailed().filter(Link::isRequired).toList()) {
      for (String end : List.of(link.from(), link.to())) {
        if (problem.node(end).isForbidden()) {
          throw new IllegalArgumentException(
              link.ends() + " is required, but node " + Names.quote(end) + " is forbidden");
        }
      }
    }
  }

  private void checkWeights(Quota quota, String family) {
    quota.weights().keySet().forEach(problem::node);
    Scale.of(quota.weights().values().stream()).check(family);
  }
}
