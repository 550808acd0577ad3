package org.pcst.compiler.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Source;

/** A parsed file. */
public record ModelSyntax(Source source, List<Statement> statements) {
  /** Returns the statements of one kind, in order. */
  public <T extends Statement> List<T> all(Class<T> kind) {
    List<T> found = new ArrayList<>();
    for (Statement statement : statements) {
      if (kind.isInstance(statement)) {
        found.add(kind.cast(statement));
      }
    }
    return found;
  }

  /** Returns the first statement of a kind that may appear once, and reports the others. */
  public <T extends Statement> Optional<T> single(
      Class<T> kind, String what, Diagnostics diagnostics) {
    List<T> found = all(kind);
    found.stream()
        .skip(1)
        .forEach(extra -> diagnostics.duplicate(what, extra.span(), found.get(0).span()));
    return found.stream().findFirst();
  }

  /** Returns the lines with a syntax error that seem to start with one of these keywords. */
  public List<Statement.Broken> broken(String... keywords) {
    return all(Statement.Broken.class).stream()
        .filter(line -> List.of(keywords).contains(line.keyword()))
        .toList();
  }
}
