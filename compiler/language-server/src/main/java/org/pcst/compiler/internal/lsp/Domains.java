package org.pcst.compiler.internal.lsp;

import java.util.List;
import java.util.stream.Collectors;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.compiler.internal.syntax.Name;

/** Spells the indices that a line binds. */
final class Domains {
  private Domains() {}

  /** Returns such as {@code [k in N, (i, j) in A]}, or nothing for a line without indices. */
  static String shape(List<Expression.Binding> domain) {
    return domain.isEmpty()
        ? ""
        : domain.stream().map(Domains::spell).collect(Collectors.joining(", ", "[", "]"));
  }

  static String spell(Expression.Binding binding) {
    String indices = binding.indices().stream().map(Name::text).collect(Collectors.joining(", "));
    return (binding.indices().size() == 1 ? indices : "(" + indices + ")")
        + " in "
        + binding
            .parts()
            .map(part -> part.span().text().replaceAll("\\s*\\R\\s*", " "))
            .collect(Collectors.joining(" if "));
  }
}
