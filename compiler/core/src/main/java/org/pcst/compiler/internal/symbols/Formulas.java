package org.pcst.compiler.internal.symbols;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.compiler.internal.syntax.Name;
import org.pcst.compiler.internal.syntax.Statement;

/** The expressions of a line, and the names of data beside them. */
final class Formulas {
  private Formulas() {}

  /** Returns the outermost ones that are computed as the model is loaded. */
  static Stream<Expression> constants(Statement statement) {
    if (statement instanceof Statement.EdgeLine line) {
      return Stream.of(line.cost());
    } else if (statement instanceof Statement.LinkLine line) {
      return valuesOf(line.attributes());
    } else if (statement instanceof Statement.Budget line) {
      return Stream.of(line.amount());
    } else if (statement instanceof Statement.ReachLine line) {
      return Stream.of(line.limit());
    } else if (statement instanceof Statement.NodeLine line) {
      return valuesOf(line.attributes());
    } else if (statement instanceof Statement.Parameter line) {
      return Stream.of(line.value());
    } else if (statement instanceof Statement.ClusterLine line) {
      return line.quotas().stream().map(Statement.QuotaLine::amount);
    } else if (statement instanceof Statement.QuotaLine line) {
      return Stream.of(line.amount());
    } else if (statement instanceof Statement.TableLine line) {
      return line.fields().stream().map(Statement.Setting::value);
    } else if (statement instanceof Statement.EdgeSnap line) {
      return Stream.concat(Stream.of(line.cost()), valuesOf(line.data()));
    } else if (statement instanceof Statement.EdgeRule line) {
      return Stream.concat(
          Stream.concat(Stream.ofNullable(line.nearest()), Stream.of(line.cost())),
          valuesOf(line.data()));
    } else if (statement instanceof Statement.EachNode line) {
      return valuesOf(line.attributes());
    } else if (statement instanceof Statement.EachCluster line) {
      return line.quotas().stream().map(Statement.QuotaLine::amount);
    } else if (statement instanceof Statement.Seed line) {
      return Stream.of(line.value());
    } else if (statement instanceof Statement.Solve line) {
      return line.settings().stream().map(Statement.Setting::value);
    }
    return Stream.empty();
  }

  /** Returns the outermost ones that may hold variables and indices. */
  static Stream<Expression> algebra(Statement statement) {
    if (statement instanceof Statement.VariableLine line) {
      return Stream.concat(partsOf(line.domain()), valuesOf(line.traits()));
    } else if (statement instanceof Statement.ConstraintLine line) {
      return Stream.concat(
          partsOf(line.domain()),
          Stream.concat(Stream.ofNullable(line.condition()), Stream.of(line.relation())));
    } else if (statement instanceof Statement.Definition line) {
      return Stream.concat(partsOf(line.domain()), Stream.of(line.value()));
    }
    return statement instanceof Statement.TotalCost line ? Stream.of(line.value()) : Stream.empty();
  }

  /** Returns them all, at any depth. */
  static Stream<Expression> all(Statement statement) {
    List<Expression> all = new ArrayList<>();
    Deque<Expression> open =
        new ArrayDeque<>(Stream.concat(constants(statement), algebra(statement)).toList());
    while (!open.isEmpty()) {
      Expression next = open.pop();
      all.add(next);
      open.addAll(next.children());
    }
    return all.stream();
  }

  /** Returns the bindings of a line's head, its sums and its sets. */
  static Stream<Expression.Binding> bindings(Statement statement) {
    List<Expression.Binding> head =
        statement instanceof Statement.VariableLine variable
            ? variable.domain()
            : statement instanceof Statement.ConstraintLine constraint
                ? constraint.domain()
                : statement instanceof Statement.Definition line ? line.domain() : List.of();
    return Stream.concat(
        head.stream(),
        all(statement)
            .flatMap(
                part ->
                    part instanceof Expression.Sum sum
                        ? sum.domain().stream()
                        : part instanceof Expression.Chosen set
                            ? set.domain().stream()
                            : Stream.empty()));
  }

  /** Returns the words that stand where the name of data may. */
  static Stream<Name> measures(Statement statement) {
    if (statement instanceof Statement.NodeLine line) {
      return keywordsOf(line.attributes());
    } else if (statement instanceof Statement.EachNode line) {
      return keywordsOf(line.attributes());
    } else if (statement instanceof Statement.LinkLine line) {
      return keywordsOf(line.attributes());
    } else if (statement instanceof Statement.EdgeRule line) {
      return keywordsOf(line.data());
    } else if (statement instanceof Statement.EdgeSnap line) {
      return keywordsOf(line.data());
    } else if (statement instanceof Statement.NodeTable line) {
      return line.fields().stream().map(Statement.Setting::key);
    } else if (statement instanceof Statement.EdgeTable line) {
      return line.fields().stream().map(Statement.Setting::key);
    } else if (statement instanceof Statement.ClusterLine line) {
      return line.quotas().stream().flatMap(Formulas::measures);
    } else if (statement instanceof Statement.EachCluster line) {
      return line.quotas().stream().flatMap(Formulas::measures);
    } else if (statement instanceof Statement.QuotaLine line) {
      return Stream.ofNullable(line.measure());
    }
    return statement instanceof Statement.ReachLine line
        ? Stream.ofNullable(line.measure())
        : Stream.empty();
  }

  private static Stream<Name> keywordsOf(List<Statement.Attribute> attributes) {
    return attributes.stream().map(Statement.Attribute::keyword);
  }

  private static Stream<Expression> partsOf(List<Expression.Binding> domain) {
    return domain.stream().flatMap(Expression.Binding::parts);
  }

  private static Stream<Expression> valuesOf(List<Statement.Attribute> attributes) {
    return attributes.stream().flatMap(attribute -> attribute.values().stream());
  }
}
