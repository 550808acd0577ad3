package org.pcst.compiler.internal.typing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.algebra.Algebra;
import org.pcst.compiler.internal.algebra.FileNames;
import org.pcst.compiler.internal.algebra.IndexSet;
import org.pcst.compiler.internal.algebra.Loop;
import org.pcst.compiler.internal.algebra.Scalar;
import org.pcst.compiler.internal.algebra.Term;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.compiler.internal.syntax.Name;
import org.pcst.compiler.internal.syntax.Statement;
import org.pcst.compiler.internal.typing.Typed.Sort;
import org.pcst.runtime.internal.model.Operator;
import org.pcst.runtime.internal.report.Summary;
import org.pcst.runtime.math.Rational;
import org.pcst.runtime.mip.CutFamily;

/** Checks the members of a formulation, its bases first, and gathers them into one algebra. */
final class AlgebraBuilder {
  private static final Map<String, IndexSet.Kind> TREE_VARIABLES =
      Map.of("y", IndexSet.Kind.NODES, "x", IndexSet.Kind.ARCS, "link", IndexSet.Kind.EDGES);

  private final AlgebraScope scope;
  private final Diagnostics diagnostics;
  private final ExpressionTyper typer;
  private final List<Algebra.Family> families = new ArrayList<>();
  private final Map<String, Algebra.Rows> rows = new LinkedHashMap<>();
  private final List<Algebra.Rows> sideRows = new ArrayList<>();
  private final Set<CutFamily> cuts = EnumSet.noneOf(CutFamily.class);
  private Algebra.@Nullable Goal cost;
  private Algebra.@Nullable OwnGoal goal;

  AlgebraBuilder(Vocabulary model, Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
    scope = new AlgebraScope(model, diagnostics);
    typer = new ExpressionTyper(scope);
  }

  /** Puts sets and indexed params in force, in place of any of the same names. */
  void define(List<Statement> lines) {
    Map<String, Span> seen = new HashMap<>();
    for (Statement statement : lines) {
      if (statement instanceof Statement.Definition line) {
        once(line.name().text(), line.name().span(), seen);
        scope.definitions.put(line.name().text(), line);
      } else if (statement instanceof Statement.Broken line
          && List.of("set", "param").contains(line.keyword())
          && line.name() != null) {
        scope.brokenDefinitions.add(line.name().text());
      }
    }
  }

  /** Notes the model's own variables, which a formulation does not see. */
  void expect(List<Statement> sideLines) {
    for (Statement statement : sideLines) {
      if (statement instanceof Statement.VariableLine line) {
        scope.sideVariables.add(line.name().text());
      }
    }
  }

  boolean readsProfits() {
    return scope.readsProfits;
  }

  boolean declares(String variable) {
    return scope.families.containsKey(variable);
  }

  /** Adds one block's members. A constraint replaces an inherited one of the same name. */
  void add(List<Statement> members, boolean side) {
    define(members);
    Map<String, Span> seen = new HashMap<>();
    for (Statement member : members) {
      if (member instanceof Statement.VariableLine line) {
        declare(line, side);
      } else if (member instanceof Statement.Broken line
          && line.keyword().equals("var")
          && line.name() != null) {
        scope.brokenFamilies.add(line.name().text());
        scope.declare(line.name());
      }
    }
    for (Statement member : members) {
      scope.enter(member.span(), side);
      if (member instanceof Statement.ConstraintLine line) {
        once("constraint " + line.name(), line.name().span(), seen);
        if (side) {
          sideRows.add(rows(line));
        } else {
          rows.put(line.name().text(), rows(line));
        }
      } else if (member instanceof Statement.TotalCost line) {
        once("the objective", line.span(), seen);
        objective(line);
      } else if (member instanceof Statement.Definition line) {
        checkName(line);
        typer.definitions.checkOnly(line);
      } else if (member instanceof Statement.CutsLine line) {
        cuts(line.family());
      }
    }
  }

  /** Returns the algebra, or null if it lacks what makes it a formulation, which is reported. */
  @Nullable Algebra finish(Name name) {
    Algebra.Family nodes = scope.families.get("y");
    Algebra.Family links = scope.families.getOrDefault("x", scope.families.get("link"));
    Algebra.Goal cost =
        this.cost == null && goal != null ? new Algebra.Goal(List.of(), goal.span()) : this.cost;
    if (nodes == null || links == null || cost == null) {
      String lacking =
          nodes == null
              ? "`var y[j in V] binary`"
              : links == null ? "`var x[(i, j) in A] binary`" : "a `minimize` line";
      if (scope.brokenFamilies.isEmpty()) {
        diagnostics.report(
            Code.INCOMPLETE_FORMULATION,
            name.span(),
            "formulation " + name.text() + " lacks " + lacking,
            "extend Arborescence, Directed or Undirected, which have all that a tree needs");
      }
      return null;
    }
    List<Algebra.Rows> lines = Stream.concat(rows.values().stream(), sideRows.stream()).toList();
    boolean isUsers =
        Stream.of(
                families.stream().filter(family -> !family.side()).map(Algebra.Family::span),
                lines.stream().map(Algebra.Rows::span),
                Stream.of(cost.span()),
                Stream.ofNullable(goal).map(Algebra.OwnGoal::span))
            .flatMap(spans -> spans)
            .anyMatch(span -> !Library.holds(span));
    return new Algebra(
        name.text(),
        families,
        lines,
        cost,
        goal,
        typer.definitions.used(),
        List.copyOf(scope.keptParams),
        cuts,
        nodes,
        links,
        scope.slots() + 1,
        new FileNames(families, lines),
        isUsers);
  }

  private void checkName(Statement.Definition line) {
    Algebra.Family variable = scope.families.get(line.name().text());
    if (variable != null
        && !line.isSet()
        && (!Library.holds(variable.span()) || variable.sparse())) {
      diagnostics.report(
          Code.DUPLICATE,
          line.name().span(),
          line.name() + " is also a variable",
          "choose another name");
    }
  }

  private void objective(Statement.TotalCost line) {
    if (line.value() instanceof Expression.Reference word
        && !scope.families.containsKey(word.name())
        && !scope.brokenFamilies.contains(word.name())
        && !scope.sideVariables.contains(word.name())) {
      List<String> usual = line.maximized() ? List.of("net", "profit") : List.of("cost");
      diagnostics.unknown(
          Code.UNKNOWN_NAME,
          word.span(),
          "objective",
          word.name(),
          scope.side ? usual : List.of(),
          scope.side
              ? "write `minimize cost`, `maximize net`, `maximize profit`, or an expression with variables"
              : "a formulation's objective is an expression with variables; `maximize net` and its kin stand outside it");
      return;
    }
    Typed value = typer.linear(line.value());
    if (scope.side && value.is(Sort.NUMBER)) {
      diagnostics.report(
          Code.BAD_CONSTRAINT,
          line.value().span(),
          "this objective has no variable",
          "y[j] says whether a node is in the tree, and x[i, j] whether an arc is");
    }
    if (scope.side || line.maximized()) {
      goal = new Algebra.OwnGoal(value.terms(), line.maximized(), scope.side, line.span());
    } else {
      cost = new Algebra.Goal(value.terms(), line.span());
      goal = null;
    }
  }

  private void declare(Statement.VariableLine line, boolean side) {
    scope.enter(line.span(), side);
    int errorsBefore = diagnostics.errorCount();
    String name = line.name().text();
    List<Loop> loops = typer.loops(line.domain());
    Statement.Attribute.checkRepeats(line.traits(), diagnostics);
    Map<String, Scalar> traits = new HashMap<>();
    for (Statement.Attribute trait : line.traits()) {
      traits.put(
          trait.keyword().text(),
          trait.values().isEmpty() ? Scalar.ONE : typer.scalar(trait.values().get(0), Sort.NUMBER));
    }
    boolean binary = traits.containsKey("binary");
    Scalar lower =
        binary ? limited(Operator.MAX, traits.get(">="), Rational.ZERO) : traits.get(">=");
    Scalar upper =
        binary ? limited(Operator.MIN, traits.get("<="), Rational.ONE) : traits.get("<=");
    IndexSet.Kind treeSet = TREE_VARIABLES.get(name);
    Algebra.Family earlier = scope.families.get(name);
    // A model's own variable hides the formulation's, so that changing the method breaks nothing.
    if (earlier != null && (earlier.side() == side || treeSet != null)) {
      diagnostics.duplicate("var " + name, line.name().span(), earlier.span());
      return;
    }
    scope.declare(line.name());
    if (treeSet != null
        && !(binary
            && !side
            && loops.size() == 1
            && loops.get(0).set().kind() == treeSet
            && loops.get(0).condition() == null)) {
      diagnostics.report(
          Code.INCOMPLETE_FORMULATION,
          line.name().span(),
          name
              + " holds the tree, so it is a formulation's binary variable on all of "
              + treeSet.spelling,
          "choose another name");
    }
    if (diagnostics.errorCount() > errorsBefore) {
      scope.brokenFamilies.add(name);
      return;
    }
    Algebra.Family family =
        new Algebra.Family(
            families.size(),
            name,
            loops,
            lower,
            upper,
            binary || traits.containsKey("integer"),
            treeSet != null,
            scope.inModel,
            side,
            line.span());
    families.add(family);
    scope.families.put(name, family);
  }

  private static Scalar limited(Operator tighter, @Nullable Scalar given, Rational limit) {
    return given == null
        ? new Scalar.Constant(limit)
        : Scalar.apply(tighter, given, new Scalar.Constant(limit));
  }

  private Algebra.Rows rows(Statement.ConstraintLine line) {
    List<Loop> loops = typer.loops(line.domain());
    Scalar condition =
        line.condition() == null ? null : typer.scalar(line.condition(), Sort.CONDITION);
    List<Algebra.Relation> relations = new ArrayList<>();
    if (line.relation() instanceof Expression.Comparison chain) {
      List<Typed> sides = chain.operands().stream().map(typer::linear).toList();
      for (int i = 0; i < chain.operators().size(); i++) {
        Name operator = chain.operators().get(i);
        int sense = List.of("<=", ">=", "==").indexOf(operator.text());
        if (sense < 0) {
          diagnostics.report(
              Code.BAD_CONSTRAINT,
              operator.span(),
              "a constraint cannot use `" + operator.text() + "`",
              "use <=, >= or ==; between whole numbers, a < b is a <= b - 1");
        } else {
          relations.add(
              new Algebra.Relation(
                  Term.difference(sides.get(i).terms(), sides.get(i + 1).terms()),
                  "LGE".charAt(sense)));
        }
      }
      if (sides.stream().allMatch(one -> one.is(Sort.NUMBER))) {
        diagnostics.report(
            Code.BAD_CONSTRAINT,
            chain.span(),
            "this constraint has no variable",
            "y[j] says whether a node is in the tree, and x[i, j] whether an arc is");
      }
    } else {
      diagnostics.report(
          Code.BAD_CONSTRAINT,
          line.relation().span(),
          "this constraint compares nothing",
          "add <=, >= or == and another side; to go on in the next line, end this one with the operator");
    }
    return new Algebra.Rows(
        line.name().text(), loops, condition, relations, line.lazy(), scope.side, line.span());
  }

  private void cuts(Name family) {
    List<String> known = Arrays.stream(CutFamily.values()).map(Summary::spelling).toList();
    if (known.contains(family.text())) {
      cuts.add(CutFamily.valueOf(family.text().toUpperCase(Locale.ROOT)));
    } else {
      diagnostics.unknown(
          Code.UNKNOWN_NAME,
          family.span(),
          "family of cuts",
          family.text(),
          known,
          "the families are " + String.join(", ", known));
    }
  }

  private void once(String what, Span span, Map<String, Span> seen) {
    Span first = seen.putIfAbsent(what, span);
    if (first != null) {
      diagnostics.duplicate(what, span, first);
    }
  }
}
