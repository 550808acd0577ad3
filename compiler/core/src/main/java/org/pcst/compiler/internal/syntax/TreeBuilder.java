package org.pcst.compiler.internal.syntax;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Literals;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.Span;
import org.pcst.grammar.PcstLexer;
import org.pcst.grammar.PcstParser;
import org.pcst.runtime.Objective;
import org.pcst.runtime.internal.Decimals;

/** Turns ANTLR's parse tree of one statement into ours. */
final class TreeBuilder {
  private static final Pattern ESCAPE = Pattern.compile("\\\\([\"\\\\])");

  private final Source source;
  private final Diagnostics diagnostics;

  TreeBuilder(Source source, Diagnostics diagnostics) {
    this.source = source;
    this.diagnostics = diagnostics;
  }

  Statement statement(PcstParser.StatementContext context) {
    ParserRuleContext line = (ParserRuleContext) context.getChild(0);
    Span span = span(line);
    if (line instanceof PcstParser.EdgeContext edge) {
      return new Statement.EdgeLine(
          name(edge.name(0)), name(edge.name(1)), expression(edge.expression()), span);
    } else if (line instanceof PcstParser.NodeContext node) {
      return new Statement.NodeLine(
          name(node.name()), node.attribute().stream().map(this::attribute).toList(), span);
    } else if (line instanceof PcstParser.ClusterContext cluster) {
      return new Statement.ClusterLine(
          name(cluster.name(0)),
          cluster.name().stream().skip(1).map(this::name).toList(),
          cluster.quota() == null ? null : quota(cluster.quota()),
          span);
    } else if (line instanceof PcstParser.ModelNameContext model) {
      return new Statement.ModelName(compoundName(model.compoundName()), span);
    } else if (line instanceof PcstParser.ParameterContext parameter) {
      return new Statement.Parameter(
          name(parameter.word()), expression(parameter.expression()), span);
    } else if (line instanceof PcstParser.RootContext root) {
      return new Statement.Root(name(root.name()), span);
    } else if (line instanceof PcstParser.QuotaContext quota) {
      return quota(quota);
    } else if (line instanceof PcstParser.ObjectiveContext goal) {
      return new Statement.Goal(
          goal.NET() == null ? Objective.MINIMIZE_COST : Objective.MAXIMIZE_NET, span);
    } else if (line instanceof PcstParser.GraphContext graph) {
      return new Statement.GraphImport(path(graph.STRING().getSymbol()), span);
    }
    return solve(((PcstParser.SolveContext) line).methodChoice());
  }

  Statement.Solve solve(PcstParser.MethodChoiceContext choice) {
    List<Name> names = choice.compoundName().stream().map(this::compoundName).toList();
    Name solver = null;
    Span relaxed = null;
    for (PcstParser.ModifierContext modifier : choice.modifier()) {
      if (modifier.word() == null) {
        relaxed = span(modifier);
      } else if (solver == null) {
        solver = name(modifier.word());
      } else {
        diagnostics.duplicate("the solver", span(modifier), solver.span());
      }
    }
    return new Statement.Solve(
        names.get(0),
        names.subList(1, names.size()),
        solver,
        relaxed,
        settings(choice.settings()),
        span(choice));
  }

  Expression expression(PcstParser.ExpressionContext sum) {
    return sum.getChildCount() == 1
        ? term(sum.term(0))
        : chain(sum.operators, sum.term().stream().map(this::term).toList());
  }

  Name name(Token token) {
    return new Name(Literals.name(text(token)), Tokens.span(source, token));
  }

  private Name name(ParserRuleContext oneToken) {
    Name name = name(oneToken.getStart());
    if (name.text().isEmpty()) {
      diagnostics.report(
          Code.EMPTY_NAME,
          name.span(),
          "a name cannot be empty",
          "put the name between the quotes");
    }
    return name;
  }

  /** A path keeps its Unicode form, which file systems may tell apart. */
  private Name path(Token token) {
    return new Name(text(token), Tokens.span(source, token));
  }

  private Name compoundName(PcstParser.CompoundNameContext context) {
    return new Name(
        context.name().stream().map(part -> name(part).text()).collect(Collectors.joining("-")),
        span(context));
  }

  private Statement.Attribute attribute(PcstParser.AttributeContext context) {
    return new Statement.Attribute(
        name(context.getStart()),
        context.getRuleContexts(PcstParser.ExpressionContext.class).stream()
            .map(this::expression)
            .toList());
  }

  private Statement.QuotaLine quota(PcstParser.QuotaContext context) {
    return new Statement.QuotaLine(
        expression(context.expression()),
        context.NODES() != null || context.NODE() != null,
        span(context));
  }

  private List<Statement.Setting> settings(PcstParser.@Nullable SettingsContext context) {
    return context == null
        ? List.of()
        : context.setting().stream()
            .map(
                setting ->
                    new Statement.Setting(name(setting.word()), expression(setting.expression())))
            .toList();
  }

  private Expression term(PcstParser.TermContext product) {
    return product.getChildCount() == 1
        ? factor(product.factor(0))
        : chain(product.operators, product.factor().stream().map(this::factor).toList());
  }

  private static Expression chain(List<Token> operators, List<Expression> operands) {
    Expression left = operands.get(0);
    for (int i = 0; i < operators.size(); i++) {
      Expression right = operands.get(i + 1);
      left =
          new Expression.Binary(
              operators.get(i).getText().charAt(0), left, right, left.span().through(right.span()));
    }
    return left;
  }

  private Expression factor(PcstParser.FactorContext context) {
    if (context.getStart().getType() == PcstLexer.MINUS) {
      return new Expression.Negation(factor(context.factor()), span(context));
    }
    Expression primary = primary(context.primary());
    return context.getChildCount() == 1 ? primary : new Expression.Percent(primary, span(context));
  }

  private Expression primary(PcstParser.PrimaryContext context) {
    Token first = context.getStart();
    Span span = span(context);
    return switch (first.getType()) {
      case PcstLexer.INTEGER, PcstLexer.DECIMAL -> literal(span);
      case PcstLexer.STRING -> new Expression.Text(name(first).text(), span);
      case PcstLexer.OPEN_PAREN -> new Expression.Group(expression(context.expression()), span);
      default ->
          context.arguments() == null
              ? new Expression.Reference(name(first).text(), span)
              : new Expression.Call(
                  name(first),
                  context.arguments().expression().stream().map(this::expression).toList(),
                  span);
    };
  }

  private Expression literal(Span span) {
    BigDecimal value = Literals.number(span.text());
    if (value == null) {
      diagnostics.report(
          Code.OUT_OF_RANGE,
          span,
          "this number is out of range: " + Decimals.RANGE,
          "use another unit");
      return new Expression.Invalid(span);
    }
    return new Expression.Literal(value, span);
  }

  /** In a string only a quote and a backslash are escaped, so Windows paths need no doubling. */
  private String text(Token token) {
    if (token.getType() != PcstLexer.STRING) {
      return source.text().substring(token.getStartIndex(), token.getStopIndex() + 1);
    }
    String inner = source.text().substring(token.getStartIndex() + 1, token.getStopIndex());
    return inner.indexOf('\\') < 0 ? inner : ESCAPE.matcher(inner).replaceAll("$1");
  }

  private Span span(ParserRuleContext context) {
    return source.span(context.getStart().getStartIndex(), context.getStop().getStopIndex() + 1);
  }
}
