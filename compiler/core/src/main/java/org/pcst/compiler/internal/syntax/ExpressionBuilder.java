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
import org.pcst.runtime.internal.Decimals;

/** Turns ANTLR's names and expressions into ours. */
final class ExpressionBuilder {
  private static final Pattern ESCAPE = Pattern.compile("\\\\([\"\\\\])");

  private final Source source;
  private final Diagnostics diagnostics;

  ExpressionBuilder(Source source, Diagnostics diagnostics) {
    this.source = source;
    this.diagnostics = diagnostics;
  }

  Span span(ParserRuleContext context) {
    return source.span(context.getStart().getStartIndex(), context.getStop().getStopIndex() + 1);
  }

  Name name(Token token) {
    return new Name(Literals.name(text(token)), Tokens.span(source, token));
  }

  Name name(ParserRuleContext oneToken) {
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
  Name path(Token token) {
    return new Name(text(token), Tokens.span(source, token));
  }

  Name compoundName(PcstParser.CompoundNameContext context) {
    return new Name(
        context.name().stream().map(part -> name(part).text()).collect(Collectors.joining("-")),
        span(context));
  }

  List<Expression.Binding> domain(PcstParser.@Nullable DomainContext context) {
    return context == null
        ? List.of()
        : context.binding().stream()
            .map(
                binding ->
                    new Expression.Binding(
                        binding.word().stream().map(this::name).toList(),
                        set(binding.set()),
                        binding.formula() == null ? null : formula(binding.formula())))
            .toList();
  }

  Expression amount(PcstParser.AmountContext context) {
    return context.getChild(0) instanceof PcstParser.FormulaContext formula
        ? formula(formula)
        : literal(span(context));
  }

  Expression formula(PcstParser.FormulaContext context) {
    if (context.getChildCount() == 1 && context.conjunction(0).getChildCount() == 1) {
      return negation(context.conjunction(0).negation(0));
    }
    return logic(
        "or",
        context.conjunction().stream()
            .map(part -> logic("and", part.negation().stream().map(this::negation).toList(), part))
            .toList(),
        context);
  }

  Expression comparison(PcstParser.ComparisonContext context) {
    if (context.getChildCount() == 1) {
      return expression(context.expression(0));
    }
    List<Expression> operands = expressions(context.expression());
    if (context.set() != null) {
      Expression membership =
          new Expression.Membership(operands.get(0), set(context.set()), span(context));
      return context.NOT() == null
          ? membership
          : new Expression.Logic("not", List.of(membership), span(context));
    }
    return new Expression.Comparison(
        operands, context.operators.stream().map(this::name).toList(), span(context));
  }

  Expression expression(PcstParser.ExpressionContext sum) {
    return sum.getChildCount() == 1
        ? term(sum.term(0))
        : chain(sum.operators, sum.term().stream().map(this::term).toList());
  }

  private List<Expression> expressions(List<PcstParser.ExpressionContext> contexts) {
    return contexts.stream().map(this::expression).toList();
  }

  private Expression logic(String operator, List<Expression> operands, ParserRuleContext context) {
    return operands.size() == 1
        ? operands.get(0)
        : new Expression.Logic(operator, operands, span(context));
  }

  private Expression negation(PcstParser.NegationContext context) {
    return context.negation() == null
        ? comparison(context.comparison())
        : new Expression.Logic("not", List.of(negation(context.negation())), span(context));
  }

  Expression set(PcstParser.SetContext context) {
    List<Expression> parts = expressions(context.expression());
    if (context.OPEN_BRACE() != null) {
      return new Expression.Listed(parts, span(context));
    }
    return parts.size() == 1
        ? parts.get(0)
        : new Expression.Range(parts.get(0), parts.get(1), span(context));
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
    if (context.getChild(0) instanceof PcstParser.PrimaryContext primary) {
      return context.getChildCount() == 1
          ? primary(primary)
          : new Expression.Percent(primary(primary), span(context));
    } else if (context.getChild(0) instanceof PcstParser.ChoiceContext choice) {
      return new Expression.Conditional(
          formula(choice.formula(0)),
          formula(choice.formula(1)),
          choice.ELSE() == null ? expression(choice.expression()) : formula(choice.formula(2)),
          span(choice));
    }
    if (context.COUNT() != null) {
      Expression one = new Expression.Literal(BigDecimal.ONE, span(context));
      return new Expression.Sum("sum", domain(context.domain()), one, span(context));
    }
    return context.domain() == null
        ? new Expression.Negation(factor(context.factor()), span(context))
        : new Expression.Sum(
            context.getStart().getText(),
            domain(context.domain()),
            term(context.term()),
            span(context));
  }

  private Expression primary(PcstParser.PrimaryContext context) {
    Token first = context.getStart();
    Span span = span(context);
    return switch (first.getType()) {
      case PcstLexer.INTEGER, PcstLexer.DECIMAL -> literal(span);
      case PcstLexer.STRING -> new Expression.Text(name(first).text(), span);
      case PcstLexer.OPEN_PAREN -> {
        List<Expression> items = context.formula().stream().map(this::formula).toList();
        yield items.size() == 1
            ? new Expression.Group(items.get(0), span)
            : new Expression.Tuple(items, span);
      }
      default -> {
        if (context.arguments() != null) {
          yield new Expression.Call(
              name(first),
              context.arguments().formula().stream().map(this::formula).toList(),
              span);
        }
        yield context.subscripts() == null
            ? new Expression.Reference(name(first).text(), span)
            : new Expression.Subscript(
                name(first), expressions(context.subscripts().expression()), span);
      }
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
}
