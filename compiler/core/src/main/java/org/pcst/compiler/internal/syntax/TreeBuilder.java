package org.pcst.compiler.internal.syntax;

import java.util.List;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.Span;
import org.pcst.grammar.PcstParser;
import org.pcst.runtime.Objective;

/** Turns ANTLR's parse tree of one statement into ours. */
final class TreeBuilder {
  private final ExpressionBuilder parts;
  private final Diagnostics diagnostics;

  TreeBuilder(Source source, Diagnostics diagnostics) {
    parts = new ExpressionBuilder(source, diagnostics);
    this.diagnostics = diagnostics;
  }

  ExpressionBuilder expressions() {
    return parts;
  }

  Statement statement(ParserRuleContext line) {
    Span span = parts.span(line);
    if (line instanceof PcstParser.EdgeContext edge) {
      return edge(edge, span);
    } else if (line instanceof PcstParser.NodeContext node) {
      return new Statement.NodeLine(
          parts.name(node.name()), node.attribute().stream().map(this::attribute).toList(), span);
    } else if (line instanceof PcstParser.ClusterContext cluster) {
      return new Statement.ClusterLine(
          parts.name(cluster.name(0)),
          cluster.name().stream().skip(1).map(parts::name).toList(),
          cluster.quota().stream().map(this::quota).toList(),
          span);
    } else if (line instanceof PcstParser.ModelNameContext model) {
      return new Statement.ModelName(parts.compoundName(model.compoundName()), span);
    } else if (line instanceof PcstParser.ParameterContext parameter) {
      Name name = parts.name(parameter.word());
      Expression value = parts.formula(parameter.formula());
      return parameter.domain() == null && !(line.getParent() instanceof PcstParser.MemberContext)
          ? new Statement.Parameter(name, value, span)
          : new Statement.Definition(name, false, parts.domain(parameter.domain()), value, span);
    } else if (line instanceof PcstParser.RootContext root) {
      return new Statement.Root(parts.name(root.name()), span);
    } else if (line instanceof PcstParser.QuotaContext quota) {
      return quota(quota);
    } else if (line instanceof PcstParser.ObjectiveContext goal) {
      Objective maximum = goal.NET() == null ? Objective.MAXIMIZE_PROFIT : Objective.MAXIMIZE_NET;
      return new Statement.Goal(goal.MAXIMIZE() == null ? Objective.MINIMIZE_COST : maximum, span);
    } else if (line instanceof PcstParser.BudgetContext budget) {
      return new Statement.Budget(parts.formula(budget.formula()), span);
    } else if (line instanceof PcstParser.ReachContext reach) {
      return new Statement.ReachLine(
          parts.formula(reach.formula()), reach.HOPS() != null, measure(reach.measure()), span);
    } else if (line instanceof PcstParser.GraphContext graph) {
      return new Statement.GraphImport(parts.path(graph.STRING().getSymbol()), span);
    }
    return line instanceof PcstParser.SolveContext solve
        ? solve(solve.methodChoice())
        : data(line, span);
  }

  private Statement edge(PcstParser.EdgeContext edge, Span span) {
    Name from = parts.name(edge.name(0));
    Name to = parts.name(edge.name(1));
    List<PcstParser.EdgeAttributeContext> attributes = edge.edgeAttribute();
    return edge.ARC() == null && attributes.size() == 1 && attributes.get(0).COST() != null
        ? new Statement.EdgeLine(from, to, parts.amount(attributes.get(0).amount()), span)
        : new Statement.LinkLine(
            from, to, edge.ARC() != null, attributes.stream().map(this::attribute).toList(), span);
  }

  private Statement data(ParserRuleContext line, Span span) {
    if (line instanceof PcstParser.DataContext data) {
      return new Statement.DataLine(parts.name(data.word(0)), parts.name(data.word(1)), span);
    } else if (line instanceof PcstParser.NodeTableContext table) {
      return new Statement.NodeTable(
          parts.path(table.STRING().getSymbol()), settings(table.settings()), span);
    } else if (line instanceof PcstParser.EdgesContext edges && edges.FROM() != null) {
      return new Statement.EdgeTable(
          parts.path(edges.STRING().getSymbol()), settings(edges.settings()), span);
    } else if (line instanceof PcstParser.ClusterTableContext table) {
      return new Statement.ClusterTable(
          parts.path(table.STRING().getSymbol()), settings(table.settings()), span);
    } else if (line instanceof PcstParser.MemberTableContext table) {
      return new Statement.MemberTable(
          parts.path(table.STRING().getSymbol()), settings(table.settings()), span);
    } else if (line instanceof PcstParser.EdgesContext edges && edges.SNAP() != null) {
      return new Statement.EdgeSnap(
          parts.formula(edges.formula(0)),
          edges.datum().stream().map(this::attribute).toList(),
          span);
    } else if (line instanceof PcstParser.EdgesContext edges) {
      List<Expression> values = edges.formula().stream().map(parts::formula).toList();
      return new Statement.EdgeRule(
          values.size() == 1 ? null : values.get(0),
          values.get(values.size() - 1),
          edges.datum().stream().map(this::attribute).toList(),
          span);
    } else if (line instanceof PcstParser.EachContext each) {
      return each.quota().isEmpty()
          ? new Statement.EachNode(each.attribute().stream().map(this::attribute).toList(), span)
          : new Statement.EachCluster(each.quota().stream().map(this::quota).toList(), span);
    }
    return line instanceof PcstParser.SeedContext seed
        ? new Statement.Seed(parts.formula(seed.formula()), span)
        : algebra(line, span);
  }

  private Statement algebra(ParserRuleContext line, Span span) {
    if (line instanceof PcstParser.FormulationContext head) {
      Name parent = head.EXTENDS() == null ? null : parts.compoundName(head.compoundName(1));
      return new Statement.FormulationBlock(
          parts.compoundName(head.compoundName(0)), parent, List.of(), span);
    } else if (line instanceof PcstParser.VariableContext variable) {
      return new Statement.VariableLine(
          parts.name(variable.word()),
          parts.domain(variable.domain()),
          variable.trait().stream().map(this::attribute).toList(),
          span);
    } else if (line instanceof PcstParser.ConstraintContext row) {
      return new Statement.ConstraintLine(
          parts.name(row.word()),
          parts.domain(row.domain()),
          row.formula() == null ? null : parts.formula(row.formula()),
          parts.comparison(row.comparison()),
          row.LAZY() != null,
          span);
    } else if (line instanceof PcstParser.CutsContext cuts) {
      return new Statement.CutsLine(parts.name(cuts.word()), span);
    } else if (line instanceof PcstParser.NamedSetContext set) {
      return new Statement.Definition(
          parts.name(set.word()),
          true,
          parts.domain(set.indices),
          set.chosen == null
              ? parts.set(set.set())
              : new Expression.Chosen(parts.domain(set.chosen), parts.span(set.chosen)),
          span);
    }
    PcstParser.TotalCostContext goal = (PcstParser.TotalCostContext) line;
    return new Statement.TotalCost(
        parts.expression(goal.expression()), goal.MAXIMIZE() != null, span);
  }

  Statement.Solve solve(PcstParser.MethodChoiceContext choice) {
    List<Name> names = choice.compoundName().stream().map(parts::compoundName).toList();
    Name solver = null;
    Span relaxed = null;
    for (PcstParser.ModifierContext modifier : choice.modifier()) {
      if (modifier.word() == null) {
        relaxed = parts.span(modifier);
      } else if (solver == null) {
        solver = parts.name(modifier.word());
      } else {
        diagnostics.duplicate("the solver", parts.span(modifier), solver.span());
      }
    }
    return new Statement.Solve(
        names.get(0),
        names.subList(1, names.size()),
        solver,
        relaxed,
        settings(choice.settings()),
        parts.span(choice));
  }

  private Statement.Attribute attribute(ParserRuleContext context) {
    return new Statement.Attribute(
        parts.name(context.getStart()),
        context instanceof PcstParser.TraitContext trait
            ? Stream.ofNullable(trait.expression()).map(parts::expression).toList()
            : context.getRuleContexts(PcstParser.AmountContext.class).stream()
                .map(parts::amount)
                .toList());
  }

  private Statement.QuotaLine quota(PcstParser.QuotaContext context) {
    return new Statement.QuotaLine(
        parts.formula(context.formula()),
        context.NODES() != null || context.NODE() != null,
        measure(context.measure()),
        parts.span(context));
  }

  private @Nullable Name measure(PcstParser.@Nullable MeasureContext context) {
    return context == null ? null : parts.name(context);
  }

  private List<Statement.Setting> settings(PcstParser.@Nullable SettingsContext context) {
    return context == null
        ? List.of()
        : context.setting().stream()
            .map(
                setting ->
                    new Statement.Setting(
                        parts.name(setting.word()), parts.formula(setting.formula())))
            .toList();
  }
}
