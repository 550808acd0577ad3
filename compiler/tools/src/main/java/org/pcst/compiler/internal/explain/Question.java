package org.pcst.compiler.internal.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Literals;
import org.pcst.compiler.internal.source.Source;
import org.pcst.runtime.Cluster;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;

/** A node or a cluster to be explained. */
public record Question(String name, boolean aboutCluster) {
  /** Returns what a name stands for, which may be a node and a cluster. Reports an unknown one. */
  public static List<Question> about(String typed, Problem problem, Diagnostics diagnostics) {
    String name = Literals.name(typed);
    List<String> clusters = problem.clusters().stream().map(Cluster::name).toList();
    List<Question> questions = new ArrayList<>();
    if (problem.indexOf(name) >= 0) {
      questions.add(new Question(name, false));
    }
    if (clusters.contains(name)) {
      questions.add(new Question(name, true));
    }
    if (questions.isEmpty()) {
      diagnostics.unknown(
          Code.NOTHING_TO_EXPLAIN,
          new Source("NAME", null, name).span(0, name.length()),
          "node or cluster",
          name,
          Stream.concat(problem.nodes().stream().map(Node::name), clusters.stream()).toList(),
          "letter case counts, and a name with a space needs the shell's quotes");
    }
    return questions;
  }
}
