package org.pcst.compiler.internal.symbols;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.pcst.compiler.internal.graph.GraphDraft;
import org.pcst.compiler.internal.names.Symbol;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.compiler.internal.syntax.Name;
import org.pcst.compiler.internal.syntax.Statement;
import org.pcst.compiler.internal.typing.Library;
import org.pcst.compiler.internal.typing.Vocabulary;

/** A model's names, as the compiler understood them. */
public final class SymbolTable {
  private final List<Statement> statements;
  private final List<Mention> mentions;
  private final Optional<Vocabulary> model;

  SymbolTable(List<Statement> statements, List<Mention> mentions, Optional<Vocabulary> model) {
    this.statements = statements;
    this.mentions = List.copyOf(mentions);
    this.model = model;
  }

  /** Returns every mention, in the order of the text. */
  public List<Mention> mentions() {
    return mentions;
  }

  /** Returns the name that a cursor is in, or at an end of. */
  public Optional<Mention> at(int offset) {
    return mentions.stream()
        .filter(one -> one.span().start() <= offset && offset <= one.span().end())
        .findFirst();
  }

  public List<Mention> mentionsOf(Symbol symbol) {
    return mentions.stream().filter(one -> one.symbol().equals(symbol)).toList();
  }

  /** Returns where something is declared: in the model, in a data file or in the library. */
  public Optional<Span> declaration(Symbol symbol) {
    return Optional.ofNullable(symbol.place())
        .or(
            () ->
                mentionsOf(symbol).stream()
                    .filter(Mention::declares)
                    .map(Mention::span)
                    .findFirst())
        .or(() -> model.flatMap(known -> origin(symbol, known.graph().draft())));
  }

  private static Optional<Span> origin(Symbol symbol, GraphDraft draft) {
    return switch (symbol.kind()) {
      case NODE -> draft.origin(symbol.name());
      case CLUSTER -> draft.originOfCluster(symbol.name());
      default -> Optional.empty();
    };
  }

  /** Returns the names of one kind that the model's lines and data declare. */
  public Set<String> names(Symbol.Kind kind) {
    Set<String> names = new LinkedHashSet<>();
    mentions.stream()
        .filter(one -> one.declares() && one.symbol().kind() == kind)
        .forEach(one -> names.add(one.symbol().name()));
    if (kind == Symbol.Kind.NODE) {
      model.ifPresent(known -> names.addAll(known.graph().draft().names()));
    } else if (kind == Symbol.Kind.CLUSTER) {
      model.ifPresent(known -> names.addAll(known.graph().clusters()));
    }
    return names;
  }

  /** Returns the params that are known before the graph, which a line outside algebra may use. */
  public Set<String> constants() {
    return model.map(known -> known.parameters().names()).orElse(Set.of());
  }

  /** Returns the formulation that a symbol stands for, if it does. */
  public Optional<Statement.FormulationBlock> formulation(Symbol symbol) {
    return Stream.concat(
            statements.stream()
                .filter(Statement.FormulationBlock.class::isInstance)
                .map(Statement.FormulationBlock.class::cast),
            Library.find(symbol.name()).stream())
        .filter(block -> block.name().span().equals(symbol.place()))
        .findFirst();
  }

  /** Returns the model without a line, or nothing if its file could not be read. */
  public Optional<Surroundings> around(Span line) {
    return model.map(known -> new Surroundings(line, known));
  }

  /** Returns the header of the table whose path starts at an offset, if it was read. */
  public Optional<List<String>> columnsAt(int path) {
    return statements.stream()
        .flatMap(SymbolTable::tablePath)
        .filter(name -> name.span().start() == path)
        .flatMap(
            name -> model.flatMap(known -> known.resolutions().columnsAt(name.span())).stream())
        .findFirst();
  }

  /** Returns the statement that holds an offset, which may be one in a formulation. */
  public Optional<Statement> lineAt(int offset) {
    return statements.stream()
        .flatMap(
            line ->
                line instanceof Statement.FormulationBlock block
                    ? block.members().stream()
                    : Stream.of(line))
        .filter(line -> line.span().start() <= offset && offset <= line.span().end())
        .findFirst();
  }

  public boolean isInAlgebra(int offset) {
    return lineAt(offset).stream().flatMap(Formulas::algebra).findAny().isPresent();
  }

  /** Returns the binding whose index is declared at a place. */
  public Optional<Expression.Binding> bindingAt(Span index) {
    return lineAt(index.start()).stream()
        .flatMap(Formulas::bindings)
        .filter(binding -> binding.indices().stream().map(Name::span).anyMatch(index::equals))
        .findFirst();
  }

  /** Returns the names of the functions that a line calls, {@code sum} and its kin included. */
  public static Stream<Name> functionsOf(Statement line) {
    return Formulas.all(line)
        .flatMap(
            part ->
                part instanceof Expression.Call call
                    ? Stream.of(call.function())
                    : part instanceof Expression.Sum
                        ? Stream.of(firstWord(part.span()))
                        : Stream.empty());
  }

  /** Returns the keyword that a line or a sum starts with. */
  public static Name firstWord(Span span) {
    String text = span.source().text();
    int end = span.start();
    while (end < span.end() && Character.isLetter(text.charAt(end))) {
      end++;
    }
    return new Name(text.substring(span.start(), end), span.source().span(span.start(), end));
  }

  private static Stream<Name> tablePath(Statement statement) {
    return statement instanceof Statement.TableLine line ? Stream.of(line.path()) : Stream.empty();
  }
}
