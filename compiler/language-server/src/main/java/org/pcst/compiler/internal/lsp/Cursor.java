package org.pcst.compiler.internal.lsp;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.syntax.Statement;

/**
 * Where a word starts among the statements. The parser says where each begins, even if it is
 * broken; only what lies between the last one and the word is read here.
 */
final class Cursor {
  private final Source source;
  private final int offset;
  private final Statement.@Nullable FormulationBlock block;
  private final @Nullable Statement last;
  private final List<Lexeme> sinceLast;

  private Cursor(Document document, int offset) {
    this.offset = offset;
    source = document.source();
    Statement outer = lastBefore(document.statements(), offset);
    block = outer instanceof Statement.FormulationBlock formulation ? formulation : null;
    Statement member = block == null ? null : lastBefore(block.members(), offset);
    last = member == null ? outer : member;
    int end = last == null ? 0 : Math.min(last.span().end(), offset);
    sinceLast = Lexeme.between(source.text(), end, offset);
  }

  static Cursor at(Document document, int offset) {
    return new Cursor(document, offset);
  }

  /** Returns the formulation whose braces the word is between. */
  Optional<Statement.FormulationBlock> formulation() {
    return Optional.ofNullable(block)
        .filter(one -> one.span().end() <= offset)
        .filter(unused -> sinceLast.stream().noneMatch(one -> one.is("}")));
  }

  boolean startsALine() {
    return last == null
        || (last instanceof Statement.FormulationBlock && last.span().end() <= offset)
        || sinceLast.stream().anyMatch(Lexeme::isLineBreak);
  }

  /** Returns the statement that the word goes on with, if it does not start one. */
  Optional<OpenLine> openLine() {
    if (last == null
        || !sinceLast.stream().allMatch(one -> one.isLineBreak() || one.isOpenComment())) {
      return Optional.empty();
    }
    // The span of a method's line leaves out its keywords.
    int start =
        last instanceof Statement.Solve
            ? source.text().lastIndexOf("solve", last.span().start() - 1)
            : last.span().start();
    List<Lexeme> lexemes = Lexeme.between(source.text(), start, offset);
    if (lexemes.isEmpty() || (startsALine() && !isUnfinished(lexemes))) {
      return Optional.empty();
    }
    // A broken statement may have swallowed the lines below.
    int end =
        last instanceof Statement.Broken
            ? Math.min(last.span().end(), source.endOfLineAt(offset))
            : last.span().end();
    return Optional.of(new OpenLine(lexemes, source.span(start, end)));
  }

  private static boolean isUnfinished(List<Lexeme> lexemes) {
    List<Lexeme> written = lexemes.stream().filter(one -> !one.isLineBreak()).toList();
    return written.stream().mapToInt(Lexeme::nesting).sum() > 0
        || written.get(written.size() - 1).awaitsMore();
  }

  private static @Nullable Statement lastBefore(List<Statement> statements, int offset) {
    return statements.stream()
        .takeWhile(line -> line.span().start() < offset)
        .reduce((earlier, later) -> later)
        .orElse(null);
  }
}
