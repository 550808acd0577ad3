package org.pcst.compiler.internal.typing;

import java.util.List;
import java.util.Optional;
import org.pcst.compiler.internal.algebra.IndexSet;
import org.pcst.compiler.internal.names.Symbol;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.compiler.internal.syntax.Name;

/** Says what a name that is no number and no variable is, and how to make it one. */
final class UnknownNames {
  private UnknownNames() {}

  static void report(AlgebraScope scope, Name name, List<Expression> indices) {
    String word = name.text();
    Diagnostics diagnostics = scope.diagnostics;
    if (scope.brokenDefinitions.contains(word)) {
      return;
    }
    Optional<String> column = scope.model.graph().data().howToRead(word, indices.size());
    if (scope.isParameter(word)) {
      scope.resolved(name.span(), Symbol.Kind.PARAM, word);
      diagnostics.report(
          Code.WRONG_ARGUMENTS,
          name.span(),
          "param " + word + " takes no index, not " + indices.size(),
          "remove the brackets, or declare it with them: param "
              + word
              + domain(indices)
              + " = ...");
    } else if (isSet(scope, word)) {
      diagnostics.report(
          Code.WRONG_TYPE,
          name.span(),
          "expected a number, found the set " + word,
          "its size is count(" + word + "); to add over it, write sum(j in " + word + ") ...");
    } else if (!scope.side && scope.sideVariables.contains(word)) {
      diagnostics.report(
          Code.UNKNOWN_NAME,
          name.span(),
          "a formulation does not see " + word + ", which is declared outside it",
          "move the `var` line into the formulation, or this line out of it");
    } else if (word.equals("link") && indices.size() == 2) {
      diagnostics.report(
          Code.UNKNOWN_NAME,
          name.span(),
          "only an undirected formulation has the variable link",
          "under any method, x[i, j] + x[j, i] says whether an edge is used");
    } else if (column.isPresent()) {
      diagnostics.report(
          Code.UNKNOWN_NAME,
          name.span(),
          "algebra sees only the columns that `data` declares, and not " + word,
          column.get());
    } else {
      diagnostics.unknown(
          Code.UNKNOWN_NAME, name.span(), "name", word, scope.numberNames(), hint(word, indices));
    }
  }

  private static boolean isSet(AlgebraScope scope, String word) {
    return scope.definition(word, true) != null
        || scope.isCluster(word)
        || IndexSet.Kind.spelled(word).isPresent();
  }

  private static String hint(String word, List<Expression> indices) {
    if (indices.isEmpty()) {
      return "declare it with `var` or `param`, or bind it as an index";
    }
    String computed =
        "`param " + word + domain(indices) + " = ...` for a formula, or `var` for a decision";
    return indices.size() > 2
        ? "declare it: " + computed
        : "declare it: `data %s[%s]` for a number that each %s is given, %s"
            .formatted(
                word,
                indices.size() == 1 ? "V" : "E",
                indices.size() == 1 ? "node" : "link",
                computed);
  }

  private static String domain(List<Expression> indices) {
    return indices.size() == 1 ? "[j in V]" : indices.size() == 2 ? "[(i, j) in A]" : "[...]";
  }
}
