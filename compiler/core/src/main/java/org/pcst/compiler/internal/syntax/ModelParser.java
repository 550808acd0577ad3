package org.pcst.compiler.internal.syntax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Source;
import org.pcst.grammar.PcstParser;

/** Parses a model one statement at a time. */
public final class ModelParser {
  private final Source source;
  private final Lines lines;
  private final TreeBuilder builder;
  private final SyntaxErrors errors;
  private final PcstParser parser = new PcstParser(null);

  public ModelParser(Source source, Diagnostics diagnostics) {
    this.source = source;
    lines = new Lines(source, diagnostics);
    builder = new TreeBuilder(source, diagnostics);
    errors = new SyntaxErrors(source, diagnostics, builder);
    parser.removeErrorListeners();
    parser.setErrorHandler(new BailErrorStrategy());
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
  }

  public ModelSyntax model() {
    List<Statement> statements = new ArrayList<>();
    PlainEdges plainEdges = new PlainEdges(source);
    for (Lines.Line line = lines.next(); line != null; line = lines.next()) {
      Statement statement = statement(line, Tokens.STATEMENT_STARTS, () -> parser.statement());
      Token last = line.tokens().get(line.tokens().size() - 1);
      if (last.getType() == PcstParser.OPEN_BRACE && Tokens.opensFormulation(line.tokens())) {
        List<Statement> members = members(last);
        statement =
            statement instanceof Statement.FormulationBlock head
                ? new Statement.FormulationBlock(head.name(), head.parent(), members, head.span())
                : statement;
      }
      statements.add(statement);
      lines.lendEdgesTo(start -> plainEdges.read(start, statements));
    }
    return new ModelSyntax(source, GraphParams.redeclared(statements));
  }

  private List<Statement> members(Token opening) {
    List<Statement> members = new ArrayList<>();
    for (Lines.Line line = lines.nextMember(opening);
        line != null;
        line = lines.nextMember(opening)) {
      members.add(statement(line, Tokens.MEMBER_STARTS, () -> parser.member()));
    }
    return members;
  }

  private Statement statement(
      Lines.Line line, IntervalSet starts, Supplier<ParserRuleContext> rule) {
    Statement statement =
        line.faulty() || !errors.checkStart(line.tokens(), starts)
            ? null
            : parse(line, () -> builder.statement((ParserRuleContext) rule.get().getChild(0)));
    return statement == null ? errors.broken(line.tokens()) : statement;
  }

  /** Parses what may follow {@code solve with}. Returns null after an error. */
  public Statement.@Nullable Solve method() {
    return parse(lines.whole(), () -> builder.solve(parser.methodText().methodChoice()));
  }

  /** Parses one expression. Returns null after an error. */
  public @Nullable Expression value() {
    return parse(lines.whole(), () -> builder.expressions().formula(parser.valueText().formula()));
  }

  private <T> @Nullable T parse(Lines.Line line, Supplier<T> rule) {
    if (line.faulty()) {
      return null;
    }
    List<Token> tokens = line.tokens();
    parser.setTokenStream(new CommonTokenStream(new ListTokenSource(tokens)));
    try {
      return rule.get();
    } catch (ParseCancellationException e) {
      errors.unexpected(tokens, (RecognitionException) requireNonNull(e.getCause()));
      return null;
    }
  }
}
