package org.pcst.compiler.internal.typing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.algebra.Definition;
import org.pcst.compiler.internal.algebra.IndexSet;
import org.pcst.compiler.internal.algebra.Loop;
import org.pcst.compiler.internal.algebra.Scalar;
import org.pcst.compiler.internal.names.Symbol;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.compiler.internal.syntax.Name;
import org.pcst.compiler.internal.syntax.Statement;
import org.pcst.compiler.internal.typing.Typed.Sort;

/** Checks sets, and the loops over them. */
final class SetTyper {
  private final AlgebraScope scope;
  private final Diagnostics diagnostics;
  private final ExpressionTyper expressions;
  private final NameTyper names;

  SetTyper(AlgebraScope scope, ExpressionTyper expressions, NameTyper names) {
    this.scope = scope;
    this.expressions = expressions;
    this.names = names;
    diagnostics = scope.diagnostics;
  }

  /** Checks {@code count(SET)}. */
  Typed count(Expression.Call call) {
    if (call.arguments().size() != 1) {
      diagnostics.report(
          Code.WRONG_ARGUMENTS,
          call.span(),
          "count takes one set, not " + call.arguments().size(),
          "for example: count(Hubs), or count(j in V if profit[j] > 0)");
      return Typed.INVALID;
    }
    IndexSet set = any(call.arguments().get(0), 1);
    return set == null ? Typed.INVALID : Typed.of(Sort.NUMBER, new Scalar.Count(set));
  }

  /** Checks one binding, and binds its indices. After an error their kind is {@code ?}. */
  Loop loop(Expression.Binding binding) {
    IndexSet set = set(binding.set(), binding.indices().size());
    List<Scalar.Index> indices = new ArrayList<>();
    for (Name name : binding.indices()) {
      indices.add(scope.bind(name, set == null ? '?' : set.elementKinds().charAt(indices.size())));
    }
    Expression condition = binding.condition();
    return new Loop(
        indices,
        set == null ? IndexSet.of(IndexSet.Kind.NODES) : set,
        condition == null ? null : expressions.scalar(condition, Sort.CONDITION));
  }

  Typed membership(Expression.Membership membership) {
    List<Expression> element =
        membership.element() instanceof Expression.Tuple tuple
            ? tuple.items()
            : List.of(membership.element());
    IndexSet set = set(membership.set(), element.size());
    return set == null
        ? Typed.INVALID
        : Typed.of(
            Sort.CONDITION, new Scalar.Member(names.scalars(set.elementKinds(), element), set));
  }

  private @Nullable IndexSet set(Expression expression, int arity) {
    IndexSet set = any(expression, arity);
    if (set != null && set.elementKinds().length() != arity) {
      diagnostics.report(
          Code.WRONG_TYPE,
          expression.span(),
          set.holdsPairs() ? "this set holds pairs" : "this set does not hold pairs",
          "for example: (i, j) in A, or j in V");
      return null;
    }
    return set;
  }

  /**
   * Returns a set of any kind, or null after an error. The arity only tells a cluster from A or E.
   */
  @Nullable IndexSet any(Expression expression, int arity) {
    if (expression instanceof Expression.Range range) {
      return IndexSet.of(
          IndexSet.Kind.RANGE,
          expressions.scalar(range.from(), Sort.NUMBER),
          expressions.scalar(range.to(), Sort.NUMBER));
    } else if (expression instanceof Expression.Listed listed) {
      return list(listed);
    } else if (expression instanceof Expression.Subscript subscript) {
      return named(subscript.name(), subscript.indices(), subscript.span());
    }
    String name =
        expression instanceof Expression.Text text
            ? text.value()
            : expression instanceof Expression.Reference word
                ? word.name()
                : expression.span().text();
    // A cluster may be called A or N; one called V must be quoted.
    if (scope.isCluster(name)
        && (expression instanceof Expression.Text || scope.definition(name, true) == null)
        && arity == 1
        && (expression instanceof Expression.Text || !name.equals("V"))) {
      scope.resolved(expression.span(), Symbol.Kind.CLUSTER, name);
      return new IndexSet(IndexSet.Kind.CLUSTER, List.of(), List.of(name));
    }
    return named(new Name(name, expression.span()), List.of(), expression.span());
  }

  /** Numbers are the names of nodes if the model has a node for any of them. */
  private @Nullable IndexSet list(Expression.Listed listed) {
    List<Expression> items = listed.items();
    if (items.stream()
        .allMatch(item -> item instanceof Expression.Tuple pair && pair.items().size() == 2)) {
      return new IndexSet(
          IndexSet.Kind.PAIRS,
          List.of(),
          items.stream().flatMap(pair -> pair.children().stream()).map(this::listed).toList());
    }
    if (items.stream()
            .allMatch(item -> item instanceof Expression.Text text && !scope.isNode(text.value()))
        && items.size() > 1) {
      diagnostics.report(
          Code.UNKNOWN_NODE,
          listed.span(),
          "none of these is a node, and a set holds nodes, pairs or whole numbers",
          "for cases of your own, number them: set Types = 1.." + items.size());
      return null;
    }
    if (items.stream().allMatch(this::isNumber)) {
      return new IndexSet(
          IndexSet.Kind.NUMBERS, items.stream().map(this::whole).toList(), List.of());
    }
    return new IndexSet(IndexSet.Kind.LISTED, List.of(), items.stream().map(this::listed).toList());
  }

  private boolean isNumber(Expression item) {
    return item instanceof Expression.Literal
        ? !scope.isNode(item.span().text())
        : names.isNumber(item) && !expressions.isText(item);
  }

  private Scalar whole(Expression item) {
    Scalar number = expressions.scalar(item, Sort.NUMBER);
    if (number instanceof Scalar.Constant constant
        && !(constant.value().isWhole() && constant.value().abs().doubleValue() < 1e9)) {
      diagnostics.report(
          Code.WRONG_TYPE,
          item.span(),
          "an index is a whole number below 10^9",
          "number the cases, and give them their values: param size[k in 1..2] = (0.5, 2)");
    }
    return number;
  }

  private @Nullable IndexSet named(Name name, List<Expression> indices, Span span) {
    Statement.Definition line = scope.definition(name.text(), true);
    if (line == null) {
      return scope.brokenDefinitions.contains(name.text()) ? null : builtinSet(name, indices, span);
    }
    Definition set = expressions.definitions.use(line, name.span());
    List<Scalar> arguments = set == null ? null : names.arguments(name, set.kinds(), indices, span);
    return arguments == null
        ? null
        : new IndexSet(IndexSet.Kind.DEFINED, arguments, List.of(), set);
  }

  /** Returns the name of a node in a list, where an index is not looked for. */
  private String listed(Expression item) {
    Scalar node =
        item instanceof Expression.Reference word
                && (scope.isNode(word.name()) || !scope.model.parameters().isText(word.name()))
            ? names.node(new Name(word.name(), word.span())).scalar()
            : expressions.scalar(item, Sort.NODE);
    if (node instanceof Scalar.NamedNode named) {
      return named.name();
    } else if (!(node instanceof Scalar.Constant)) {
      diagnostics.report(
          Code.WRONG_TYPE,
          item.span(),
          "a list holds the names of nodes",
          "to choose among them by an index, add `if` after the list");
    }
    return "";
  }

  private @Nullable IndexSet builtinSet(Name name, List<Expression> indices, Span span) {
    IndexSet.Kind kind = IndexSet.Kind.spelled(name.text()).orElse(null);
    if (kind == null) {
      List<String> known =
          Stream.concat(
                  IndexSet.Kind.named().map(one -> one.spelling),
                  Stream.concat(
                      scope.definitions.values().stream()
                          .filter(Statement.Definition::isSet)
                          .map(line -> line.name().text())
                          .sorted(),
                      scope.model.graph().clusters().stream()))
              .toList();
      diagnostics.unknown(
          Code.UNKNOWN_NAME,
          name.span(),
          "set",
          name.text(),
          known,
          "the sets are V, N, A, E, Q, pred[j], succ[j], members[q], ranges such as 1..5, the clusters, and what `set` declares");
      return null;
    }
    scope.resolved(name.span(), Symbol.Kind.BUILT_IN, name.text());
    List<Scalar> arguments = names.arguments(name, kind.argumentKinds, indices, span);
    return arguments == null ? null : new IndexSet(kind, arguments, List.of());
  }
}
