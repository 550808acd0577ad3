package org.pcst.testing;

import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pcst.runtime.Cluster;
import org.pcst.runtime.Problem;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.report.Summary;

/** Writes a problem as a model. */
public final class ModelText {
  private ModelText() {}

  public static String of(Problem problem) {
    StringJoiner text = new StringJoiner("\n", "", "\n");
    text.add("model " + Names.quote(problem.name()));
    text.add(Summary.spelling(problem.objective()).replace('-', ' '));
    Stream.concat(
            problem.nodes().stream().flatMap(node -> node.data().keySet().stream()),
            problem.demands().stream().flatMap(demand -> demand.quota().measure().stream()))
        .distinct()
        .forEach(measure -> text.add("data " + measure + "[V]"));
    Stream.concat(
            problem.links().stream().flatMap(link -> link.data().keySet().stream()),
            problem.reaches().stream().flatMap(reach -> reach.measure().stream()))
        .distinct()
        .forEach(measure -> text.add("data " + measure + "[E]"));
    problem.budget().ifPresent(budget -> text.add("budget " + budget.toPlainString()));
    problem.reaches().forEach(reach -> text.add(reach.toString()));
    problem.nodes().forEach(node -> text.add(node.toString()));
    problem.roots().forEach(root -> text.add("root " + Names.quote(root)));
    problem.links().forEach(link -> text.add(link.toString()));
    for (Cluster cluster : problem.clusters()) {
      text.add(
          "cluster "
              + Names.quote(cluster.name())
              + cluster.members().stream()
                  .map(Names::quote)
                  .collect(Collectors.joining(", ", " { ", " }"))
              + cluster.quotas().stream()
                  .map(quota -> " quota " + quota)
                  .collect(Collectors.joining()));
    }
    problem.quotas().forEach(quota -> text.add("quota " + quota));
    return text.toString();
  }
}
