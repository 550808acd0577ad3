package org.pcst.compiler.internal.typing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.algebra.Definition;
import org.pcst.compiler.internal.algebra.IndexSet;
import org.pcst.compiler.internal.algebra.Loop;
import org.pcst.compiler.internal.algebra.Scalar;
import org.pcst.compiler.internal.names.Symbol;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.InputLimits;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.compiler.internal.syntax.Statement;
import org.pcst.compiler.internal.typing.Typed.Sort;
import org.pcst.runtime.internal.model.Operator;
import org.pcst.runtime.math.Rational;
import org.pcst.runtime.mip.Instance;

/** Checks indexed params and named sets where they are first used, once for each view. */
final class Definitions {
  private record Use(Span line, boolean side) {}

  private final AlgebraScope scope;
  private final Diagnostics diagnostics;
  private final ExpressionTyper expressions;
  private final SetTyper sets;

  /** Each comes after those that it uses. One with an error is empty. */
  private final Map<Use, Optional<Definition>> checked = new LinkedHashMap<>();

  private final List<Statement.Definition> inProgress = new ArrayList<>();

  Definitions(AlgebraScope scope, ExpressionTyper expressions, SetTyper sets) {
    this.scope = scope;
    this.expressions = expressions;
    this.sets = sets;
    diagnostics = scope.diagnostics;
  }

  List<Definition> used() {
    return checked.values().stream().flatMap(Optional::stream).toList();
  }

  /** Finds the mistakes of a line that nothing may use. */
  void checkOnly(Statement.Definition line) {
    Set<Use> before = new HashSet<>(checked.keySet());
    of(line, line.name().span());
    checked.keySet().retainAll(before);
  }

  /** Returns what a name means, or null after an error. */
  @Nullable Definition use(Statement.Definition line, Span name) {
    scope
        .model
        .resolutions()
        .add(
            name,
            Symbol.declaredBy(line.isSet() ? Symbol.Kind.SET : Symbol.Kind.PARAM, line.name()));
    scope.model.parameters().markUsed(line);
    return of(line, name);
  }

  private @Nullable Definition of(Statement.Definition line, Span name) {
    Use use = new Use(line.span(), scope.side);
    Optional<Definition> known = checked.get(use);
    if (known != null) {
      return known.orElse(null);
    }
    if (inProgress.contains(line)) {
      diagnostics.report(
          Code.CIRCULAR_DEFINITION,
          name,
          line.keyword() + " " + line.name() + " depends on itself",
          "a formula cannot use other entries of its own line; for a recurrence, use variables and a constraint");
      return null;
    }
    if (inProgress.size() >= InputLimits.DEFINITION_DEPTH) {
      InputLimits.report(
          diagnostics,
          name,
          "params and sets that use each other",
          InputLimits.DEFINITION_DEPTH,
          "merge some of them");
      return null;
    }
    inProgress.add(line);
    Definition definition = scope.apart(() -> check(line));
    inProgress.remove(inProgress.size() - 1);
    checked.put(use, Optional.ofNullable(definition));
    return definition;
  }

  private @Nullable Definition check(Statement.Definition line) {
    List<Loop> loops = expressions.loops(line.domain());
    List<Loop> members = line.isSet() ? members(line.value()) : List.of();
    Scalar value =
        line.isSet()
            ? null
            : line.value() instanceof Expression.Tuple list && !loops.isEmpty()
                ? oneEach(list, loops)
                : expressions.scalar(line.value(), Sort.NUMBER);
    boolean sound =
        Stream.concat(Loop.indicesOf(loops).stream(), Loop.indicesOf(members).stream())
            .noneMatch(index -> index.kind() == '?');
    return sound && (value != null || !members.isEmpty())
        ? new Definition(line.name().text(), loops, value, members, scope.side, line.span())
        : null;
  }

  /** Returns none after an error. */
  private List<Loop> members(Expression set) {
    if (set instanceof Expression.Chosen chosen) {
      List<Loop> loops = expressions.loops(chosen.domain());
      if (Loop.indicesOf(loops).size() <= 2) {
        return loops;
      }
      diagnostics.report(
          Code.WRONG_TYPE,
          chosen.span(),
          "a set holds single members or pairs",
          "index it by the others, as in: set Layer[h in 1..3] = { (i, j) in A if hops[i] < h }");
      return List.of();
    }
    IndexSet whole = sets.any(set, 1);
    if (whole == null) {
      return List.of();
    }
    String kinds = whole.elementKinds();
    List<Scalar.Index> indices =
        IntStream.range(0, kinds.length())
            .mapToObj(i -> scope.hidden(i == 0 ? "i" : "j", kinds.charAt(i)))
            .toList();
    return List.of(new Loop(indices, whole, null));
  }

  /** Checks {@code param size[k in 1..3] = (1, 4, 10)}. Returns null after an error. */
  private @Nullable Scalar oneEach(Expression.Tuple list, List<Loop> loops) {
    List<Scalar> values =
        list.items().stream().map(item -> expressions.scalar(item, Sort.NUMBER)).toList();
    int[] numbers = loops.size() == 1 ? constantRange(loops.get(0)) : new int[0];
    if (numbers.length == values.size()) {
      return chosenBy(loops.get(0).indices().get(0), numbers[0], values);
    }
    diagnostics.report(
        Code.WRONG_ARGUMENTS,
        list.span(),
        numbers.length == 0
            ? "a list of values needs one index, over a range"
            : "the range has " + numbers.length + " numbers, and the list " + values.size(),
        "for example: param size[k in 1..3] = (1, 4, 10)");
    return null;
  }

  private static int[] constantRange(Loop loop) {
    IndexSet set = loop.set();
    Definition named = set.definition();
    if (loop.condition() != null) {
      return new int[0];
    } else if (named != null && named.loops.isEmpty() && named.members.size() == 1) {
      return constantRange(named.members.get(0));
    }
    return set.kind() == IndexSet.Kind.RANGE
            && set.arguments().get(0) instanceof Scalar.Constant from
            && set.arguments().get(1) instanceof Scalar.Constant to
            && from.value().abs().max(to.value().abs()).doubleValue() < 1e6
        ? Instance.range(from.value(), to.value())
        : new int[0];
  }

  private static Scalar chosenBy(Scalar.Index index, int first, List<Scalar> values) {
    int half = values.size() / 2;
    return half == 0
        ? values.get(0)
        : new Scalar.Choice(
            Scalar.apply(
                Operator.LESS, index, new Scalar.Constant(Rational.of(first + (long) half))),
            chosenBy(index, first, values.subList(0, half)),
            chosenBy(index, first + half, values.subList(half, values.size())));
  }
}
