package org.pcst.compiler.internal.typing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.algebra.Algebra;
import org.pcst.compiler.internal.algebra.Builtin;
import org.pcst.compiler.internal.algebra.IndexSet;
import org.pcst.compiler.internal.algebra.Loop;
import org.pcst.compiler.internal.algebra.RuleNumber;
import org.pcst.compiler.internal.algebra.Scalar;
import org.pcst.compiler.internal.algebra.Term;
import org.pcst.compiler.internal.names.Parameters;
import org.pcst.compiler.internal.names.Symbol;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.compiler.internal.syntax.Name;
import org.pcst.compiler.internal.typing.Typed.Sort;

/**
 * Resolves the names of algebra. An index comes first, then a variable, then what the model
 * declares, then what is built in; where a node or a set is wanted, only those are considered.
 */
final class NameTyper {
  private final AlgebraScope scope;
  private final Diagnostics diagnostics;
  private final ExpressionTyper expressions;

  NameTyper(AlgebraScope scope, ExpressionTyper expressions) {
    this.scope = scope;
    this.expressions = expressions;
    diagnostics = scope.diagnostics;
  }

  /** Returns the type of an expression that is plainly a node or a quota. */
  Optional<Sort> indexType(Expression expression) {
    if (expression instanceof Expression.Reference name) {
      return scope
          .index(name.name())
          .map(index -> Sort.ofKind(index.kind()))
          .or(() -> Optional.of(Sort.NODE).filter(unused -> name.name().equals("root")))
          .filter(type -> type != Sort.NUMBER);
    }
    return expression instanceof Expression.Text ? Optional.of(Sort.NODE) : Optional.empty();
  }

  /** Returns whether an expression is a number even where a node could stand. */
  boolean isNumber(Expression expression) {
    if (expression instanceof Expression.Reference name) {
      return scope
          .index(name.name())
          .map(index -> index.kind() == 'k')
          .orElseGet(
              () ->
                  !scope.isNode(name.name())
                      && scope.numberNames().contains(name.name())
                      && !name.name().equals("root"));
    } else if (expression instanceof Expression.Group group) {
      return isNumber(group.inner());
    } else if (expression instanceof Expression.Conditional choice) {
      return isNumber(choice.yes());
    }
    return expression instanceof Expression.Subscript
        || expression instanceof Expression.Call
        || expression instanceof Expression.Sum
        || expression instanceof Expression.Negation
        || expression instanceof Expression.Binary;
  }

  Typed node(Name name) {
    scope.resolved(name.span(), Symbol.Kind.NODE, name.text());
    return !scope.model.graph().draft().has(name)
        ? Typed.INVALID
        : Typed.of(Sort.NODE, new Scalar.NamedNode(name.text()));
  }

  Typed reference(Expression.Reference reference, Sort wanted) {
    String name = reference.name();
    Scalar.Index index = scope.index(name).orElse(null);
    if (index != null) {
      scope.resolved(reference.span(), Symbol.Kind.INDEX, name);
      return index.kind() == '?' ? Typed.INVALID : Typed.of(Sort.ofKind(index.kind()), index);
    }

    if (wanted == Sort.NODE
        && scope.isNode(name)
        && !(name.equals("root") && (scope.model.graph().rooted() || !scope.side))) {
      return node(new Name(name, reference.span()));
    }
    if (wanted == Sort.NODE && !scope.numberNames().contains(name)) {
      diagnostics.unknown(
          Code.UNKNOWN_NODE,
          reference.span(),
          "index or node",
          name,
          scope.model.graph().draft().names(),
          "bind it, as in [" + name + " in V], or name a node");
      return Typed.INVALID;
    }
    if (scope.isParameter(name) && !scope.families.containsKey(name)) {
      scope.resolved(reference.span(), Symbol.Kind.PARAM, name);
      return expressions.constant(reference);
    }
    return subscript(new Name(name, reference.span()), List.of(), reference.span());
  }

  Typed subscript(Name name, List<Expression> indices, Span span) {
    if (scope.brokenFamilies.contains(name.text())) {
      scope.resolved(name.span(), Symbol.Kind.VARIABLE, name.text());
      return Typed.INVALID;
    }
    Algebra.Family family = scope.families.get(name.text());
    if (family != null) {
      scope.resolved(name.span(), Symbol.Kind.VARIABLE, name.text());
      List<Scalar> arguments = arguments(name, family.kinds(), indices, span);
      return arguments == null
          ? Typed.INVALID
          : Typed.linear(List.of(new Term.Product(Scalar.ONE, family, arguments)));
    }
    RuleNumber ofRules = RuleNumber.spelled(name.text()).orElse(null);
    if (ofRules != null && Library.isInRules(span)) {
      List<Scalar> arguments = arguments(name, ofRules.argumentKinds, indices, span);
      return arguments == null
          ? Typed.INVALID
          : Typed.of(Sort.ofKind(ofRules.resultKind), new Scalar.OfRules(ofRules, arguments));
    }
    List<Builtin> named =
        Arrays.stream(Builtin.values())
            .filter(builtin -> builtin.spelling.equals(name.text()))
            .toList();
    String dataKinds = scope.kindsOfData(name.text(), indices.size()).orElse(null);
    if (dataKinds != null && (named.isEmpty() || dataKinds.length() == indices.size())) {
      scope.resolved(name.span(), Symbol.Kind.DATA, name.text());
      List<Scalar> arguments = arguments(name, dataKinds, indices, span);
      return arguments == null
          ? Typed.INVALID
          : Typed.of(Sort.NUMBER, new Scalar.Data(name.text(), arguments));
    }
    if (named.isEmpty()) {
      if (indices.isEmpty() && scope.model.graph().draft().names().contains(name.text())) {
        return node(name);
      } else if (indices.isEmpty() && Parameters.isTruth(name.text())) {
        scope.resolved(name.span(), Symbol.Kind.BUILT_IN, name.text());
        return Typed.of(Sort.NUMBER, Scalar.of(name.text().equals("true")));
      }
      diagnostics.unknown(
          Code.UNKNOWN_NAME,
          name.span(),
          "name",
          name.text(),
          scope.numberNames(),
          "declare it with `var` or `param`, or bind it as an index");
      return Typed.INVALID;
    }
    scope.resolved(name.span(), Symbol.Kind.BUILT_IN, name.text());
    Builtin builtin =
        named.stream()
            .filter(one -> one.argumentKinds.length() == indices.size())
            .findFirst()
            .orElse(named.get(named.size() - 1));
    scope.readsProfits |= scope.inModel && builtin == Builtin.PROFIT;
    List<Scalar> arguments = arguments(name, builtin.argumentKinds, indices, span);
    return arguments == null
        ? Typed.INVALID
        : Typed.of(Sort.ofKind(builtin.resultKind), new Scalar.Lookup(builtin, arguments));
  }

  /** Checks one binding, and binds its indices. After an error their kind is {@code ?}. */
  Loop loop(Expression.Binding binding) {
    IndexSet set = set(binding.set(), binding.indices().size());
    List<Scalar.Index> indices = new ArrayList<>();
    for (Name name : binding.indices()) {
      indices.add(
          scope.bind(name, set == null ? '?' : set.kind().elementKinds.charAt(indices.size())));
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
            Sort.CONDITION, new Scalar.Member(scalars(set.kind().elementKinds, element), set));
  }

  private @Nullable IndexSet set(Expression expression, int arity) {
    IndexSet set = anySet(expression, arity);
    if (set != null && set.kind().elementKinds.length() != arity) {
      diagnostics.report(
          Code.WRONG_TYPE,
          expression.span(),
          set.holdsPairs() ? "this set holds pairs" : "this set does not hold pairs",
          "for example: (i, j) in A, or j in V");
      return null;
    }
    return set;
  }

  private @Nullable IndexSet anySet(Expression expression, int arity) {
    if (expression instanceof Expression.Range range) {
      return IndexSet.of(
          IndexSet.Kind.RANGE,
          expressions.scalar(range.from(), Sort.NUMBER),
          expressions.scalar(range.to(), Sort.NUMBER));
    } else if (expression instanceof Expression.Listed listed) {
      return new IndexSet(
          IndexSet.Kind.LISTED, List.of(), listed.items().stream().map(this::listed).toList());
    } else if (expression instanceof Expression.Subscript subscript) {
      return builtinSet(subscript.name(), subscript.indices(), subscript.span());
    }
    String name =
        expression instanceof Expression.Text text
            ? text.value()
            : expression instanceof Expression.Reference word
                ? word.name()
                : expression.span().text();
    // A cluster may be called A or N; one called V must be quoted.
    if (scope.isCluster(name)
        && arity == 1
        && (expression instanceof Expression.Text || !name.equals("V"))) {
      scope.resolved(expression.span(), Symbol.Kind.CLUSTER, name);
      return new IndexSet(IndexSet.Kind.CLUSTER, List.of(), List.of(name));
    }
    return builtinSet(new Name(name, expression.span()), List.of(), expression.span());
  }

  /** Returns the name of a node in a list, where an index is not looked for. */
  private String listed(Expression item) {
    Scalar node =
        item instanceof Expression.Reference word
                && (scope.isNode(word.name()) || !scope.model.parameters().isText(word.name()))
            ? node(new Name(word.name(), word.span())).scalar()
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
    List<IndexSet.Kind> spelled =
        Arrays.stream(IndexSet.Kind.values()).filter(kind -> !kind.spelling.isEmpty()).toList();
    IndexSet.Kind kind =
        spelled.stream().filter(one -> one.spelling.equals(name.text())).findFirst().orElse(null);
    if (kind == null) {
      List<String> known =
          Stream.concat(
                  spelled.stream().map(one -> one.spelling),
                  scope.model.graph().clusters().stream())
              .toList();
      diagnostics.unknown(
          Code.UNKNOWN_NAME,
          name.span(),
          "set",
          name.text(),
          known,
          "the sets are V, N, A, E, Q, pred[j], succ[j], members[q], ranges such as 1..5, and the clusters");
      return null;
    }
    scope.resolved(name.span(), Symbol.Kind.BUILT_IN, name.text());
    List<Scalar> arguments = arguments(name, kind.argumentKinds, indices, span);
    return arguments == null ? null : new IndexSet(kind, arguments, List.of());
  }

  private @Nullable List<Scalar> arguments(
      Name name, String kinds, List<Expression> indices, Span span) {
    if (kinds.length() == indices.size()) {
      return scalars(kinds, indices);
    }
    String takes =
        kinds.isEmpty()
            ? "no index"
            : kinds.length() == 1 ? "one index" : kinds.length() + " indices";
    String hint =
        kinds.isEmpty()
            ? "remove the brackets"
            : "give it "
                + kinds
                    .chars()
                    .mapToObj(kind -> Sort.ofKind((char) kind).wording)
                    .collect(Collectors.joining(", "))
                + ", in square brackets";
    diagnostics.report(
        Code.WRONG_ARGUMENTS, span, name + " takes " + takes + ", not " + indices.size(), hint);
    return null;
  }

  private List<Scalar> scalars(String kinds, List<Expression> indices) {
    return IntStream.range(0, indices.size())
        .mapToObj(i -> expressions.scalar(indices.get(i), Sort.ofKind(kinds.charAt(i))))
        .toList();
  }
}
