package org.pcst.compiler.internal.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.pcst.compiler.internal.source.InputLimits;

/**
 * Tells the params that are computed from the graph, such as {@code count(Hubs)}, from constants.
 */
final class GraphParams {
  private static final Set<String> NUMBERS_OF_THE_GRAPH =
      Set.of("n", "forcedHops", "unreached", "rooted");

  private GraphParams() {}

  /** Returns the statements with each such param as a {@link Statement.Definition}. */
  static List<Statement> redeclared(List<Statement> statements) {
    Set<String> computed = new HashSet<>(NUMBERS_OF_THE_GRAPH);
    List<Integer> open = new ArrayList<>();
    for (int i = 0; i < statements.size(); i++) {
      if (statements.get(i) instanceof Statement.Parameter constant) {
        computed.remove(constant.name().text());
        open.add(i);
      } else if (statements.get(i) instanceof Statement.Definition definition) {
        computed.add(definition.name().text());
      }
    }
    boolean changed = true;
    for (int pass = 0; changed && pass < InputLimits.DEFINITION_DEPTH; pass++) {
      changed = false;
      for (int i : open) {
        if (statements.get(i) instanceof Statement.Parameter line
            && needsGraph(line.value(), computed)) {
          statements.set(
              i,
              new Statement.Definition(line.name(), false, List.of(), line.value(), line.span()));
          computed.add(line.name().text());
          changed = true;
        }
      }
    }
    return statements;
  }

  private static boolean needsGraph(Expression expression, Set<String> computed) {
    return expression instanceof Expression.Sum
        || expression instanceof Expression.Subscript
        || (expression instanceof Expression.Call call && call.function().text().equals("count"))
        || (expression instanceof Expression.Reference name && computed.contains(name.name()))
        || expression.children().stream().anyMatch(child -> needsGraph(child, computed));
  }
}
