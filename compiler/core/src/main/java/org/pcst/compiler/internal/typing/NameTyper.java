package org.pcst.compiler.internal.typing;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.algebra.Algebra;
import org.pcst.compiler.internal.algebra.Builtin;
import org.pcst.compiler.internal.algebra.Definition;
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
import org.pcst.compiler.internal.syntax.Statement;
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
    if (scope.isParameter(name)
        && !scope.families.containsKey(name)
        && scope.definition(name, false) == null) {
      scope.resolved(reference.span(), Symbol.Kind.PARAM, name);
      return expressions.parameter(reference);
    }
    return subscript(new Name(name, reference.span()), List.of(), reference.span());
  }

  Typed subscript(Name name, List<Expression> indices, Span span) {
    if (scope.brokenFamilies.contains(name.text())) {
      scope.resolved(name.span(), Symbol.Kind.VARIABLE, name.text());
      return Typed.INVALID;
    }
    Algebra.Family family = scope.families.get(name.text());
    // A model's param hides a library's variable, so that changing the method breaks nothing.
    if (family != null
        && (family.reported() || family.sparse() || scope.definition(name.text(), false) == null)) {
      scope.resolved(name.span(), Symbol.Kind.VARIABLE, name.text());
      List<Scalar> arguments = arguments(name, family.kinds(), indices, span);
      return arguments == null
          ? Typed.INVALID
          : Typed.linear(List.of(new Term.Product(Scalar.ONE, family, arguments)));
    }
    Statement.Definition line = scope.definition(name.text(), false);
    if (line != null) {
      Definition param = expressions.definitions.use(line, name.span());
      List<Scalar> arguments = param == null ? null : arguments(name, param.kinds(), indices, span);
      return param == null || arguments == null
          ? Typed.INVALID
          : Typed.of(Sort.NUMBER, new Scalar.Entry(param, arguments));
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
      if (dataKinds.length() == 2) {
        scope.model.graph().data().markReadOfLinks(name.text());
      }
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
      UnknownNames.report(scope, name, indices);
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

  /** Checks the indices of a name. Returns null if their number is wrong. */
  @Nullable List<Scalar> arguments(Name name, String kinds, List<Expression> indices, Span span) {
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

  List<Scalar> scalars(String kinds, List<Expression> indices) {
    return IntStream.range(0, indices.size())
        .mapToObj(i -> expressions.scalar(indices.get(i), Sort.ofKind(kinds.charAt(i))))
        .toList();
  }
}
