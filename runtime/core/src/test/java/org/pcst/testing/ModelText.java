package org.pcst.testing;

import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.pcst.runtime.Cluster;
import org.pcst.runtime.Objective;
import org.pcst.runtime.Problem;
import org.pcst.runtime.internal.Names;

/** Writes a problem as a model. */
public final class ModelText {
  private ModelText() {}

  public static String of(Problem problem) {
    StringJoiner text = new StringJoiner("\n", "", "\n");
    text.add("model " + Names.quote(problem.name()));
    text.add(problem.objective() == Objective.MAXIMIZE_NET ? "maximize net" : "minimize cost");
    problem.nodes().forEach(node -> text.add(node.toString()));
    problem.root().ifPresent(root -> text.add("root " + Names.quote(root)));
    problem.edges().forEach(edge -> text.add(edge.toString()));
    for (Cluster cluster : problem.clusters()) {
      text.add(
          "cluster "
              + Names.quote(cluster.name())
              + cluster.members().stream()
                  .map(Names::quote)
                  .collect(Collectors.joining(", ", " { ", " }"))
              + cluster.quota().map(quota -> " quota " + quota).orElse(""));
    }
    problem.quotas().forEach(quota -> text.add("quota " + quota));
    return text.toString();
  }
}
