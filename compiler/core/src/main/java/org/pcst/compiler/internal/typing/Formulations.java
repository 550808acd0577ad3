package org.pcst.compiler.internal.typing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.algebra.Algebra;
import org.pcst.compiler.internal.names.Symbol;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.InputLimits;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.ModelSyntax;
import org.pcst.compiler.internal.syntax.Name;
import org.pcst.compiler.internal.syntax.Statement;

/** The formulations that a model can choose from: its own, which come first, and the library's. */
public final class Formulations {
  private final ModelSyntax syntax;
  private final Vocabulary model;
  private final Diagnostics diagnostics;
  private final Map<String, Statement.FormulationBlock> own =
      new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final List<Statement> sideLines;
  private boolean readProfits;

  public Formulations(ModelSyntax syntax, Vocabulary model, Diagnostics diagnostics) {
    this.syntax = syntax;
    this.model = model;
    this.diagnostics = diagnostics;
    for (Statement.FormulationBlock block : syntax.all(Statement.FormulationBlock.class)) {
      Statement.FormulationBlock first = own.putIfAbsent(block.name().text(), block);
      if (first != null) {
        diagnostics.duplicate(
            "formulation " + block.name().text(), block.name().span(), first.span());
      }
    }
    sideLines =
        syntax.statements().stream()
            .filter(
                line ->
                    line instanceof Statement.VariableLine
                        || line instanceof Statement.ConstraintLine
                        || line instanceof Statement.TotalCost
                        || line instanceof Statement.Definition
                        || (line instanceof Statement.Broken broken
                            && List.of("var", "set", "param").contains(broken.keyword())))
            .toList();
    for (Statement.Goal usual : syntax.all(Statement.Goal.class)) {
      ownObjective()
          .ifPresent(line -> diagnostics.duplicate("the objective", line.span(), usual.span()));
    }
  }

  /** Returns whether any algebra stands outside the formulations. */
  public boolean hasSideLines() {
    return !sideLines.stream().allMatch(Statement.Broken.class::isInstance);
  }

  /** Returns the model's {@code minimize} or {@code maximize} of an expression. */
  public Optional<Statement.TotalCost> ownObjective() {
    return syntax.all(Statement.TotalCost.class).stream().findFirst();
  }

  /** Checks the model's own formulations, whether or not one is chosen. */
  public void checkOwn() {
    own.values().forEach(block -> chain(block).ifPresent(this::build));
  }

  /**
   * Checks the algebra that an unknown base or method kept from being checked, with the usual one
   * in its place. That is only a guess, good for resolving names and not for diagnostics.
   */
  public void checkSkipped() {
    syntax.all(Statement.FormulationBlock.class).forEach(block -> build(likelyChain(block)));
    build(usualChain()).add(sideLines, true);
  }

  /**
   * Returns the lines whose names a formulation's line may use: those of its bases, then its own.
   */
  public List<Statement> linesSeenIn(Statement.FormulationBlock block) {
    return Stream.concat(
            syntax.all(Statement.Definition.class).stream(),
            likelyChain(block).stream().flatMap(one -> one.members().stream()))
        .toList();
  }

  /** Returns the lines whose names a side constraint may use under a method, the model's last. */
  public List<Statement> linesSeenBeside(String method) {
    return Stream.of(Library.sideLayer("Orientation"), linesSeenIn(sideHost(method)), sideLines)
        .flatMap(List::stream)
        .toList();
  }

  /** Returns a method's formulation, or the one that carries side constraints where it has none. */
  private Statement.FormulationBlock sideHost(String method) {
    return find(method).or(() -> Library.find("EDCF")).orElseThrow();
  }

  private List<Statement.FormulationBlock> likelyChain(Statement.FormulationBlock block) {
    return chain(block)
        .orElseGet(() -> Stream.concat(usualChain().stream(), Stream.of(block)).toList());
  }

  private List<Statement.FormulationBlock> usualChain() {
    return chain(Library.find("Arborescence").orElseThrow()).orElseThrow();
  }

  public Optional<Statement.ConstraintLine> firstSideConstraint() {
    return sideLines.stream()
        .filter(Statement.ConstraintLine.class::isInstance)
        .map(Statement.ConstraintLine.class::cast)
        .findFirst();
  }

  /** Returns whether an unknown name may be that of a formulation with a syntax error. */
  public boolean isIncomplete() {
    return !syntax.broken("formulation").isEmpty();
  }

  public List<String> names() {
    return Stream.concat(own.keySet().stream(), Library.FORMULATIONS.stream()).toList();
  }

  public Optional<Statement.FormulationBlock> find(String name) {
    return Optional.ofNullable(own.get(name)).or(() -> Library.find(name));
  }

  /** Returns a formulation with the model's side constraints, or null after an error. */
  public @Nullable Algebra withSideConstraints(Statement.FormulationBlock block, Name chosenAs) {
    List<Statement.FormulationBlock> chain = chain(block).orElse(null);
    if (chain == null) {
      return null;
    }
    AlgebraBuilder builder = build(chain);
    if ((firstSideConstraint().isPresent() || ownObjective().isPresent())
        && builder.declares("y")) {
      if (builder.declares("link") && !builder.declares("x")) {
        builder.add(Library.sideLayer("Orientation"), false);
      }
      if (builder.declares("x") && !chain.contains(Library.find("Arborescence").orElseThrow())) {
        builder.add(Library.sideLayer("Rooting"), false);
      }
    }
    builder.add(sideLines, true);
    readProfits |= builder.readsProfits();
    return builder.finish(chosenAs);
  }

  /** Returns the algebra of a method that has been resolved, by that algebra's name. */
  public @Nullable Algebra again(String name, Span chosenAt) {
    return withSideConstraints(sideHost(name), new Name(name, chosenAt));
  }

  /** Returns the constraints of a method that the user wrote in it or in its bases. */
  public List<Name> usersConstraints(String method) {
    Map<String, Name> inForce = new LinkedHashMap<>();
    for (Statement.FormulationBlock block : find(method).flatMap(this::chain).orElse(List.of())) {
      for (Statement member : block.members()) {
        if (member instanceof Statement.ConstraintLine line && !Library.holds(line.span())) {
          inForce.put(line.name().text(), line.name());
        }
      }
    }
    return List.copyOf(inForce.values());
  }

  /** Returns the objective of a method, if the user wrote it in that or in one of its bases. */
  public Optional<Span> usersObjective(String method) {
    return find(method).flatMap(this::chain).orElse(List.of()).stream()
        .flatMap(block -> block.members().stream())
        .filter(Statement.TotalCost.class::isInstance)
        .map(Statement::span)
        .reduce((first, second) -> second)
        .filter(span -> !Library.holds(span));
  }

  /** Returns whether the user's lines in a chosen formulation use the nodes' profits. */
  public boolean readProfits() {
    return readProfits;
  }

  /** Returns a library formulation alone. */
  public Algebra plain(String name) {
    Statement.FormulationBlock block = Library.find(name).orElseThrow();
    return requireNonNull(build(chain(block).orElseThrow()).finish(block.name()));
  }

  /** Returns the library's rules, from which the runtime's rows for them are generated. */
  public Algebra rules() {
    return requireNonNull(build(List.of(Library.rules())).finish(Library.rules().name()));
  }

  private AlgebraBuilder build(List<Statement.FormulationBlock> chain) {
    AlgebraBuilder builder = new AlgebraBuilder(model, diagnostics);
    builder.define(sideLines);
    builder.expect(sideLines);
    chain.forEach(block -> builder.add(block.members(), false));
    return builder;
  }

  /** Returns a formulation after its bases, or nothing after an error. */
  private Optional<List<Statement.FormulationBlock>> chain(Statement.FormulationBlock last) {
    List<Statement.FormulationBlock> chain = new ArrayList<>(List.of(last));
    for (Name parent = last.parent(); parent != null; parent = chain.get(0).parent()) {
      // A formulation that extends its own name means the library's.
      boolean inLibrary =
          Library.holds(parent.span())
              || (parent.text().equalsIgnoreCase(chain.get(0).name().text())
                  && Library.find(parent.text()).isPresent());
      Statement.FormulationBlock base =
          (inLibrary ? Library.find(parent.text()) : find(parent.text())).orElse(null);
      if (base == null) {
        if (!isIncomplete()) {
          diagnostics.unknown(
              Code.UNKNOWN_METHOD,
              parent.span(),
              "formulation",
              parent.text(),
              Stream.concat(names().stream(), Library.BASES.stream()).toList(),
              "`pcst methods` lists the library's");
        }
        return Optional.empty();
      }
      model.resolutions().add(parent.span(), Symbol.declaredBy(Symbol.Kind.METHOD, base.name()));
      if (chain.stream().anyMatch(block -> block.span().equals(base.span()))) {
        diagnostics.report(
            Code.CIRCULAR_DEFINITION,
            parent.span(),
            "formulation " + parent.text() + " extends itself",
            "let one of the formulations extend Arborescence");
        return Optional.empty();
      }
      if (chain.size() >= InputLimits.DEFINITION_DEPTH) {
        InputLimits.report(
            diagnostics,
            last.name().span(),
            "formulations that extend each other",
            InputLimits.DEFINITION_DEPTH,
            "merge some of them");
        return Optional.empty();
      }
      chain.add(0, base);
    }
    return Optional.of(chain);
  }
}
