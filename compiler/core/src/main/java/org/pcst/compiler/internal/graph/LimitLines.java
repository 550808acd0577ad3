package org.pcst.compiler.internal.graph;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.data.GraphFile;
import org.pcst.compiler.internal.names.Evaluator;
import org.pcst.compiler.internal.names.Parameters;
import org.pcst.compiler.internal.names.Traces;
import org.pcst.compiler.internal.names.Value;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Literals;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.compiler.internal.syntax.ModelSyntax;
import org.pcst.compiler.internal.syntax.Name;
import org.pcst.compiler.internal.syntax.Statement;
import org.pcst.runtime.Obstacle;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Reach;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Precision;
import org.pcst.runtime.internal.model.Formula;
import org.pcst.runtime.internal.model.Rule;

/** Resolves the budget and the reaches. A model's line replaces its graph file's. */
final class LimitLines {
  private static final BigDecimal MAX_LIMIT = BigDecimal.valueOf(Precision.MAX_TOTAL);

  private record Stated(Reach reach, @Nullable Formula formula, Span span) {}

  private final DeclaredData data;
  private final Evaluator evaluator;
  private final Traces traces;
  private final Diagnostics diagnostics;
  private final Map<String, Stated> reachByUnit = new LinkedHashMap<>();
  private GraphFile.@Nullable Limit budget;

  LimitLines(DeclaredData data, Parameters parameters, Diagnostics diagnostics) {
    this.data = data;
    evaluator = parameters.evaluator();
    traces = parameters.traces();
    this.diagnostics = diagnostics;
  }

  void read(GraphFile file) {
    budget = file.budget();
    GraphFile.Limit hops = file.hopLimit();
    if (hops != null) {
      reachByUnit.put("hops", new Stated(Reach.hops(hops.value().longValue()), null, hops.span()));
    }
  }

  void read(ModelSyntax syntax) {
    syntax
        .single(Statement.Budget.class, "the budget", diagnostics)
        .ifPresent(
            line -> budget = new GraphFile.Limit(limit(line.amount(), "the budget"), line.span()));
    Map<String, Span> seen = new HashMap<>();
    for (Statement.ReachLine line : syntax.all(Statement.ReachLine.class)) {
      Name measure = line.measure();
      String unit = measure != null ? measure.text() : line.countsHops() ? "hops" : "cost";
      Span first = seen.putIfAbsent(unit, line.span());
      if (first != null) {
        diagnostics.duplicate("the reach in " + unit, line.span(), first);
      } else if (measure == null
          || data.check(measure, DeclaredData.Owner.EDGES, List.of("hops", "cost"))) {
        reachByUnit.put(unit, reach(line));
      }
    }
  }

  List<Reach> reaches() {
    return reachByUnit.values().stream().map(Stated::reach).toList();
  }

  void addTo(Problem.Builder builder, RulePlaces places) {
    if (budget != null) {
      builder.budget(budget.value());
      places.add(Rule.of(Obstacle.Kind.BUDGET), budget.span());
    }
    for (Stated stated : reachByUnit.values()) {
      builder.reach(stated.reach());
      places.add(Rule.of(stated.reach()), stated.span());
    }
  }

  /** Reports each reach if no path has a start. */
  void checkStart(GraphDraft draft) {
    if (reachByUnit.isEmpty()
        || !draft.roots().isEmpty()
        || draft.sites().stream().anyMatch(site -> site.node.opening().isPresent())) {
      return;
    }
    for (Stated stated : reachByUnit.values()) {
      diagnostics.report(
          Code.REACH_WITHOUT_ROOT,
          stated.span(),
          "a reach is measured from a root, and the model has none",
          "name a `root`, or give nodes an `opening`");
    }
  }

  @Nullable Formula budgetFormula() {
    return budget == null ? null : traces.of(budget.value());
  }

  /** Returns the formulas of the reaches that have one, by position. */
  Map<Integer, Formula> reachFormulas() {
    Map<Integer, Formula> formulas = new HashMap<>();
    List<Stated> all = List.copyOf(reachByUnit.values());
    for (int i = 0; i < all.size(); i++) {
      Formula formula = all.get(i).formula();
      if (formula != null) {
        formulas.put(i, formula);
      }
    }
    return formulas;
  }

  private Stated reach(Statement.ReachLine line) {
    if (line.countsHops()) {
      Value hops =
          evaluator
              .tunableWhole(line.limit(), "a number of hops", 0)
              .orElse(Value.plain(BigDecimal.ZERO));
      return new Stated(Reach.hops(hops.exact().intValue()), hops.formula(), line.span());
    }
    BigDecimal limit = limit(line.limit(), "the reach");
    return new Stated(
        line.measure() == null ? Reach.cost(limit) : Reach.data(line.measure().text(), limit),
        traces.of(limit),
        line.span());
  }

  private BigDecimal limit(Expression expression, String what) {
    Value value = evaluator.tunable(expression);
    if (value == null) {
      return BigDecimal.ZERO;
    }
    if (value.number().signum() < 0 || value.number().compareTo(MAX_LIMIT) > 0) {
      Literals.outOfRange(diagnostics, expression.span(), what, value.number());
      return BigDecimal.ZERO;
    }
    if (expression instanceof Expression.Percent) {
      diagnostics.report(
          Code.WRONG_TYPE,
          expression.span(),
          what + " is an amount, not a share",
          "say of what, as in " + expression.span().text() + " * 1000");
    }
    // No sum lies between a limit and the multiple of the finest unit below it.
    return traces.carrying(
        value.number().setScale(Decimals.MAX_PLACES, RoundingMode.FLOOR), value.formula());
  }
}
