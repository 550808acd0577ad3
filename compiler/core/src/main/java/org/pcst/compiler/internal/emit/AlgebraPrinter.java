package org.pcst.compiler.internal.emit;

import java.util.ArrayList;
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
import org.pcst.compiler.internal.algebra.Definition;
import org.pcst.compiler.internal.algebra.FileNames;
import org.pcst.compiler.internal.algebra.IndexSet;
import org.pcst.compiler.internal.algebra.Loop;
import org.pcst.compiler.internal.algebra.Scalar;
import org.pcst.compiler.internal.algebra.Term;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.internal.model.Operator;
import org.pcst.runtime.math.Rational;
import org.pcst.runtime.mip.Arc;
import org.pcst.runtime.mip.CutFamily;

/** Lays an algebra out as a class with one method for each family of variables and of rows. */
final class AlgebraPrinter {
  private final boolean namesAll;
  private final Algebra algebra;
  private final Imports imports;
  private final FileNames labels;
  private final Fields fields;
  private final JavaScope members;

  /** Prepares to print, with a name for every column and row or only where one is needed. */
  AlgebraPrinter(Algebra algebra, boolean namesAll, Imports imports) {
    this.namesAll = namesAll;
    this.imports = imports;
    this.algebra = algebra;
    labels = algebra.names();
    fields = new Fields(algebra);
    members = fields.scope;
  }

  /** Returns the names of the fields that hold the families of variables. */
  List<String> fields() {
    return fields.families();
  }

  Snippet program(String name, String title) {
    List<Snippet> declarations = new ArrayList<>();
    List<String> steps = new ArrayList<>();
    List<Snippet> methods = new ArrayList<>();
    for (Definition table : algebra.definitions()) {
      methods.add(step("define", table.name, table.span, define(table), steps));
    }
    for (Algebra.Family family : algebra.families()) {
      declarations.add(
          new Snippet("family")
              .with("field", fields.of(family))
              .with("name", JavaNames.literal(family.name()))
              .with("label", labels.of(family))
              .with("relabelled", !labels.of(family).equals(family.name()))
              .with("reported", family.reported())
              .with("kinds", JavaNames.literal(family.kinds()))
              .with("sparse", family.sparse()));
      methods.add(step("declare", family.name(), family.span(), declare(family), steps));
    }
    if (!algebra.objective().terms().isEmpty()) {
      methods.add(
          step(
              "set",
              "cost",
              algebra.objective().span(),
              objective("cost", algebra.objective().terms(), false),
              steps));
    }
    Algebra.OwnGoal goal = algebra.goal();
    if (goal != null) {
      List<Snippet> body =
          objective(goal.maximized() ? "maximize" : "minimize", goal.terms(), goal.side());
      methods.add(step("set", "goal", goal.span(), body, steps));
    }
    for (Algebra.Rows rows : algebra.rows()) {
      methods.add(step("add", rows.name(), rows.span(), rows(rows), steps));
    }
    Snippet tree =
        new Snippet("tree")
            .with("factory", algebra.isDirected() ? "onArcs" : "onEdges")
            .with("nodes", fields.of(algebra.nodes()))
            .with("links", fields.of(algebra.links()))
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
        .with("params", algebra.parameters().stream().map(this::param).toList())
        .with("tables", algebra.definitions().stream().map(this::table).toList())
        .with("hasSide", algebra.hasSide());
  }

  private Map<String, String> param(String name) {
    return Map.of("field", fields.ofParam(name), "name", JavaNames.literal(name));
  }

  private Map<String, String> table(Definition table) {
    boolean numbers = table.value != null;
    String pairs =
        numbers || !table.holdsPairs()
            ? ""
            : imports.use(List.class) + "<" + imports.use(Arc.class) + ">";
    return Map.of(
        "field", fields.of(table),
        "name", JavaNames.literal(table.name),
        "kinds", JavaNames.literal(table.kinds()),
        "type", numbers ? imports.use(Rational.class) : pairs.isEmpty() ? "int[]" : pairs,
        "factory", numbers ? "ofNumbers" : pairs.isEmpty() ? "ofSets" : "ofPairs");
  }

  private List<Snippet> define(Definition table) {
    JavaFormulas formulas = formulas(table.side);
    Scalar value = table.value;
    return loops(
        table.loops,
        formulas,
        members,
        scope -> {
          Snippet entry =
              value != null
                  ? new Snippet("entry").with("value", formulas.exact(value, scope))
                  : new Snippet(table.holdsPairs() ? "pairSet" : "indexSet")
                      .with(
                          "body",
                          loops(
                              table.members,
                              formulas,
                              scope,
                              inner -> member(table, formulas, inner)));
          return List.of(
              entry
                  .with("field", fields.of(table))
                  .with("indices", formulas.indices(Loop.indicesOf(table.loops), scope)));
        });
  }

  private static List<Snippet> member(Definition set, JavaFormulas formulas, JavaScope scope) {
    return List.of(
        new Snippet(set.holdsPairs() ? "pairMember" : "indexMember")
            .with("indices", formulas.indices(Loop.indicesOf(set.members), scope)));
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
                    .with("field", fields.of(family))
                    .with("indices", formulas.indices(Loop.indicesOf(family.loops()), scope))
                    .with("lower", bound.apply(family.lower(), scope))
                    .with("upper", bound.apply(family.upper(), scope))
                    .with("kind", family.integer() ? "integer" : "continuous")));
  }

  private List<Snippet> objective(String call, List<Term> terms, boolean side) {
    return List.of(
        new Snippet("objective")
            .with("call", call)
            .with(
                "terms",
                terms(terms, formulas(side), members, "constant", UnaryOperator.identity())));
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
                    .reduce((a, b) -> Scalar.apply(Operator.PLUS, a, b))
                    .orElse(new Scalar.Constant(Rational.ZERO));
            boolean named =
                namesAll || rows.side() || hasOffset(others) || !JavaFormulas.isInt(rhs);
            Snippet row =
                new Snippet("row")
                    .with("name", JavaNames.literal(rows.nameOf(relations.size())))
                    .with("lazy", rows.lazy())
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
                .with("field", fields.of(product.family()))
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
                .with(
                    "pair",
                    scope.fresh(
                        loop.set().kind() == IndexSet.Kind.ARCS
                            ? "arc"
                            : loop.set().kind() == IndexSet.Kind.EDGES ? "edge" : "pair"))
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
    return new JavaFormulas(side ? "side" : "data", fields, imports);
  }
}
