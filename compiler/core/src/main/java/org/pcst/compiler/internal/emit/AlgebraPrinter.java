package org.pcst.compiler.internal.emit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.algebra.Algebra;
import org.pcst.compiler.internal.algebra.FileNames;
import org.pcst.compiler.internal.algebra.IndexSet;
import org.pcst.compiler.internal.algebra.Loop;
import org.pcst.compiler.internal.algebra.Operator;
import org.pcst.compiler.internal.algebra.Scalar;
import org.pcst.compiler.internal.algebra.Term;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.math.Rational;
import org.pcst.runtime.mip.Arc;
import org.pcst.runtime.mip.CutFamily;

/** Lays an algebra out as a class with one method for each family of variables and of rows. */
final class AlgebraPrinter {
  private final boolean namesAll;
  private final Algebra algebra;
  private final Imports imports;
  private final FileNames labels;
  private final JavaScope members = new JavaScope();
  private final Map<Integer, String> fields = new LinkedHashMap<>();

  /** Prepares to print, with a name for every column and row or only where one is needed. */
  AlgebraPrinter(Algebra algebra, boolean namesAll, Imports imports) {
    this.namesAll = namesAll;
    this.imports = imports;
    this.algebra = algebra;
    labels = algebra.names();
    algebra.families().forEach(family -> fields.put(family.number(), members.fresh(family.name())));
  }

  /** Returns the names of the fields that hold the families of variables. */
  List<String> fields() {
    return List.copyOf(fields.values());
  }

  Snippet program(String name, String title) {
    List<Snippet> declarations = new ArrayList<>();
    List<String> steps = new ArrayList<>();
    List<Snippet> methods = new ArrayList<>();
    for (Algebra.Family family : algebra.families()) {
      declarations.add(
          new Snippet("family")
              .with("field", fields.get(family.number()))
              .with("label", labels.of(family))
              .with("kinds", JavaNames.literal(family.kinds()))
              .with("sparse", family.sparse()));
      methods.add(step("declare", family.name(), family.span(), declare(family), steps));
    }
    if (!algebra.objective().terms().isEmpty()) {
      methods.add(step("set", "cost", algebra.objective().span(), objective(), steps));
    }
    for (Algebra.Rows rows : algebra.rows()) {
      methods.add(step("add", rows.name(), rows.span(), rows(rows), steps));
    }
    Snippet tree =
        new Snippet("tree")
            .with("factory", algebra.isDirected() ? "onArcs" : "onEdges")
            .with("nodes", fields.get(algebra.nodes().number()))
            .with("links", fields.get(algebra.links().number()))
            .with(
                "cuts",
                algebra.cuts().stream()
                    .map(family -> imports.use(CutFamily.class) + "." + family)
                    .toList());
    return new Snippet("program")
        .with("name", name)
        .with("title", title)
        .with("fields", fields())
        .with("families", declarations)
        .with("steps", steps)
        .with("methods", methods)
        .with("tree", tree)
        .with(
            "hasSide",
            algebra.families().stream().anyMatch(Algebra.Family::side)
                || algebra.hasSideConstraints());
  }

  private Snippet step(
      String verb, String subject, Span source, List<Snippet> body, List<String> steps) {
    String name =
        members.fresh(verb + Character.toUpperCase(subject.charAt(0)) + subject.substring(1));
    steps.add(name);
    return new Snippet("step")
        .with("name", name)
        .with(
            "source",
            source
                .text()
                .lines()
                .map(line -> JavaNames.lineComment(line.replaceAll("(?<=\\S) {2,}", "  ")))
                .toList())
        .with("body", body);
  }

  private List<Snippet> declare(Algebra.Family family) {
    JavaFormulas formulas = formulas(family.side());
    boolean named =
        namesAll
            || family.side()
            || !Stream.of(family.lower(), family.upper())
                .filter(Objects::nonNull)
                .allMatch(JavaFormulas::isInt);
    BiFunction<@Nullable Scalar, JavaScope, @Nullable String> bound =
        (limit, scope) ->
            limit == null
                ? null
                : named ? formulas.exact(limit, scope) : formulas.number(limit, scope);
    return loops(
        family.loops(),
        formulas,
        members,
        scope ->
            List.of(
                new Snippet(named ? "namedVariable" : "variable")
                    .with("field", fields.get(family.number()))
                    .with("indices", formulas.indices(Loop.indicesOf(family.loops()), scope))
                    .with("lower", bound.apply(family.lower(), scope))
                    .with("upper", bound.apply(family.upper(), scope))
                    .with("integer", family.integer())));
  }

  private List<Snippet> objective() {
    JavaFormulas formulas = formulas(false);
    return List.of(
        new Snippet("objective")
            .with(
                "terms",
                terms(
                    algebra.objective().terms(),
                    formulas,
                    members,
                    "constant",
                    UnaryOperator.identity())));
  }

  private List<Snippet> rows(Algebra.Rows rows) {
    JavaFormulas formulas = formulas(rows.side());
    return loops(
        rows.loops(),
        formulas,
        members,
        scope -> {
          List<Snippet> relations = new ArrayList<>();
          for (Algebra.Relation relation : rows.relations()) {
            List<Term> fixed =
                relation.terms().stream().filter(Term.Offset.class::isInstance).toList();
            List<Term> others =
                relation.terms().stream().filter(term -> !(term instanceof Term.Offset)).toList();
            Scalar rhs =
                fixed.stream()
                    .map(term -> Term.negated(((Term.Offset) term).value()))
                    .reduce((a, b) -> Operator.PLUS.of(a, b))
                    .orElse(new Scalar.Constant(Rational.ZERO));
            boolean named =
                namesAll || rows.side() || hasOffset(others) || !JavaFormulas.isInt(rhs);
            Snippet row =
                new Snippet("row")
                    .with("terms", terms(others, formulas, scope, "rhs", Term::negated))
                    .with("rhs", named ? formulas.exact(rhs, scope) : formulas.number(rhs, scope))
                    .with("accumulates", hasOffset(others))
                    .with(
                        "sense",
                        relation.sense() == 'L' ? "Le" : relation.sense() == 'G' ? "Ge" : "Eq")
                    .with("label", named ? labels.of(relation) : null)
                    .with("kinds", Loop.kindsOf(rows.loops()))
                    .with("indices", formulas.indices(Loop.indicesOf(rows.loops()), scope));
            relations.add(
                rows.relations().size() == 1 ? row : new Snippet("block").with("body", row));
          }
          return guarded(rows.condition(), formulas, scope, relations);
        });
  }

  private List<Snippet> terms(
      List<Term> terms,
      JavaFormulas formulas,
      JavaScope scope,
      String accumulator,
      UnaryOperator<Scalar> sign) {
    List<Snippet> lines = new ArrayList<>();
    for (Term term : terms) {
      if (term instanceof Term.Product product) {
        lines.add(
            new Snippet("term")
                .with("coefficient", formulas.number(product.coefficient(), scope))
                .with("field", fields.get(product.family().number()))
                .with("indices", formulas.indices(product.indices(), scope)));
      } else if (term instanceof Term.Offset offset) {
        lines.add(
            new Snippet("offset")
                .with("accumulator", accumulator)
                .with("value", formulas.exact(sign.apply(offset.value()), scope)));
      } else if (term instanceof Term.Repeated repeated) {
        lines.addAll(
            loops(
                repeated.loops(),
                formulas,
                scope,
                inner -> terms(repeated.terms(), formulas, inner, accumulator, sign)));
      } else if (term instanceof Term.Guarded branch) {
        lines.addAll(
            guarded(
                branch.condition(),
                formulas,
                scope,
                terms(branch.terms(), formulas, scope, accumulator, sign)));
      }
    }
    return lines;
  }

  private List<Snippet> loops(
      List<Loop> loops,
      JavaFormulas formulas,
      JavaScope outer,
      Function<JavaScope, List<Snippet>> body) {
    if (loops.isEmpty()) {
      return body.apply(outer);
    }
    Loop loop = loops.get(0);
    JavaScope scope = new JavaScope(outer);
    List<String> names = loop.indices().stream().map(index -> scope.fresh(index.name())).toList();
    Snippet header =
        loop.set().holdsPairs()
            ? new Snippet("pairLoop")
                .with("pairType", imports.use(Arc.class))
                .with("pair", scope.fresh(loop.set().kind() == IndexSet.Kind.ARCS ? "arc" : "edge"))
                .with("second", names.get(1))
            : new Snippet("loop");
    header.with("index", names.get(0)).with("set", formulas.set(loop.set(), scope));
    IntStream.range(0, names.size())
        .forEach(i -> formulas.bind(loop.indices().get(i), names.get(i)));
    return List.of(
        header.with(
            "body",
            guarded(
                loop.condition(),
                formulas,
                scope,
                loops(loops.subList(1, loops.size()), formulas, scope, body))));
  }

  private static List<Snippet> guarded(
      @Nullable Scalar condition, JavaFormulas formulas, JavaScope scope, List<Snippet> body) {
    return condition == null
        ? body
        : List.of(
            new Snippet("guard")
                .with("condition", formulas.condition(condition, scope))
                .with("body", body));
  }

  private static boolean hasOffset(List<Term> terms) {
    return terms.stream().anyMatch(term -> term instanceof Term.Offset || hasOffset(term.terms()));
  }

  private JavaFormulas formulas(boolean side) {
    return new JavaFormulas(side ? "side" : "data", imports);
  }
}
