package org.pcst.compiler.internal.names;

import java.util.IdentityHashMap;
import java.util.function.Consumer;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.syntax.Expression;

/** What the evaluators of one model share, from row to row. */
final class Evaluations {
  final Dice dice;
  final Traces traces = new Traces();
  final Diagnostics diagnostics;

  private final Consumer<String> markUsed;
  private final IdentityHashMap<Expression, Integer> drawsOfSkipped = new IdentityHashMap<>();
  private final IdentityHashMap<Expression, Boolean> sumsThatAdd = new IdentityHashMap<>();

  Evaluations(Dice dice, Consumer<String> markUsed, Diagnostics diagnostics) {
    this.dice = dice;
    this.markUsed = markUsed;
    this.diagnostics = diagnostics;
  }

  /** Returns whether a {@code +} of cells does what it did in the first row. */
  boolean isAsBefore(Expression sum, boolean adds) {
    return sumsThatAdd.computeIfAbsent(sum, unused -> adds) == adds;
  }

  /**
   * Checks the names in a part that is not evaluated, once, so that a slip does not wait for the
   * day when a param changes. Returns how often it calls {@code random}.
   */
  int check(Expression skipped, Evaluator evaluator) {
    return drawsOfSkipped.computeIfAbsent(skipped, part -> visit(part, evaluator.scope));
  }

  private int visit(Expression part, Evaluator.Scope scope) {
    int draws = 0;
    if (part instanceof Expression.Reference name) {
      markUsed.accept(name.name());
      scope.check(name);
    } else if (part instanceof Expression.Call call) {
      switch (call.function().text()) {
        case "random" -> draws++;
        case "column", "geo" -> {}
        default -> Arithmetic.checkCall(call, diagnostics);
      }
    }
    for (Expression child : part.children()) {
      draws += visit(child, scope);
    }
    return draws;
  }
}
