package org.pcst.compiler.internal.lsp;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pcst.compiler.internal.algebra.Builtin;
import org.pcst.compiler.internal.algebra.IndexSet;
import org.pcst.compiler.internal.names.Symbol;
import org.pcst.compiler.internal.symbols.Declaration;
import org.pcst.compiler.internal.syntax.Expression;

/** What may stand between square brackets besides a bound index, as far as the syntax tells. */
enum IndexKind {
  NODE,
  NUMBER,
  EITHER,
  NEITHER;

  static IndexKind at(AlgebraPosition.Subscript place, List<Declaration> declared) {
    Declaration owner = find(place.name(), declared).orElse(null);
    if (owner != null) {
      return owner.kind() == Symbol.Kind.DATA
          ? NODE
          : owner.domain().stream()
              .flatMap(
                  binding -> binding.indices().stream().map(unused -> in(binding.set(), declared)))
              .skip(place.position())
              .findFirst()
              .orElse(NEITHER);
    }
    return Stream.concat(
            Stream.of(Builtin.values())
                .filter(builtin -> builtin.spelling.equals(place.name()))
                .map(builtin -> builtin.argumentKinds),
            IndexSet.Kind.spelled(place.name()).map(set -> set.argumentKinds).stream())
        .reduce((first, second) -> first.length() > second.length() ? first : second)
        .map(
            kinds ->
                place.position() < kinds.length() ? of(kinds.charAt(place.position())) : NEITHER)
        .orElse(EITHER);
  }

  private static IndexKind in(Expression set, List<Declaration> declared) {
    String name =
        set instanceof Expression.Subscript subscript ? subscript.name().text() : set.span().text();
    return set instanceof Expression.Range
        ? NUMBER
        : IndexSet.Kind.spelled(name)
            .filter(unused -> find(name, declared).isEmpty())
            .map(builtIn -> of(builtIn.elementKinds.charAt(0)))
            .orElse(EITHER);
  }

  /** A quota has no name in algebra, so only an index can stand for one. */
  private static IndexKind of(char compilersKind) {
    return compilersKind == 'q' ? NEITHER : compilersKind == 'k' ? NUMBER : NODE;
  }

  private static Optional<Declaration> find(String name, List<Declaration> declared) {
    return declared.stream().filter(one -> one.name().equals(name)).findFirst();
  }
}
