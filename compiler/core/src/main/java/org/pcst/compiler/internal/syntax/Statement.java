package org.pcst.compiler.internal.syntax;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.Objective;

/** One line of a model, with its continuations. */
public sealed interface Statement {
  Span span();

  /** {@code model Valley}. */
  record ModelName(Name name, Span span) implements Statement {}

  /** {@code param rate = 1.2}. */
  record Parameter(Name name, Expression value, Span span) implements Statement {}

  /** A set, or a param that only algebra can compute: {@code param slack[(i, j) in A] = ...}. */
  record Definition(
      Name name, boolean isSet, List<Expression.Binding> domain, Expression value, Span span)
      implements Statement {
    public String keyword() {
      return isSet ? "set" : "param";
    }
  }

  /** {@code root Exchange}. */
  record Root(Name name, Span span) implements Statement {}

  /** {@code node Mill profit 20 required}. */
  record NodeLine(Name name, List<Attribute> attributes, Span span) implements Statement {}

  /** {@code edge Exchange -- Mill cost 43}. */
  record EdgeLine(Name from, Name to, Expression cost, Span span) implements Statement {}

  /** An {@code arc} line, or an {@code edge} line that says more or less than a cost. */
  record LinkLine(Name from, Name to, boolean oneWay, List<Attribute> attributes, Span span)
      implements Statement {}

  /** {@code cluster Coast { Mill, Harbour } quota 50%}. */
  record ClusterLine(Name name, List<Name> members, List<QuotaLine> quotas, Span span)
      implements Statement {}

  /** {@code quota 29}, {@code quota 3 nodes} or {@code quota 80% schools}. */
  record QuotaLine(Expression amount, boolean countsNodes, @Nullable Name measure, Span span)
      implements Statement {}

  /** {@code minimize cost}, {@code maximize net} or {@code maximize profit}. */
  record Goal(Objective objective, Span span) implements Statement {}

  /** {@code budget 500}. */
  record Budget(Expression amount, Span span) implements Statement {}

  /** {@code reach 900}, {@code reach 5 hops} or {@code reach 1500 metres}. */
  record ReachLine(Expression limit, boolean countsHops, @Nullable Name measure, Span span)
      implements Statement {}

  /** {@code data schools[V]}. */
  record DataLine(Name name, Name set, Span span) implements Statement {}

  /** {@code graph from "c01.stp"}. */
  record GraphImport(Name path, Span span) implements Statement {}

  /** A line that reads a table or a map. */
  sealed interface TableLine extends Statement {
    Name path();

    List<Setting> fields();
  }

  /** {@code nodes from "towns.tsv" { id = name }}. */
  record NodeTable(Name path, List<Setting> fields, Span span) implements TableLine {}

  /** {@code edges from "roads.csv" { from = start }}. */
  record EdgeTable(Name path, List<Setting> fields, Span span) implements TableLine {}

  /** {@code clusters from "targets.csv" { id = region, quota = share }}. */
  record ClusterTable(Name path, List<Setting> fields, Span span) implements TableLine {}

  /** {@code members from "amounts.csv" { cluster = species, node = unit }}. */
  record MemberTable(Name path, List<Setting> fields, Span span) implements TableLine {}

  /** {@code edges nearest 6 cost distance}, or {@code edges complete} without a count. */
  record EdgeRule(@Nullable Expression nearest, Expression cost, List<Attribute> data, Span span)
      implements Statement {}

  /** {@code edges snap cost distance * 25}. */
  record EdgeSnap(Expression cost, List<Attribute> data, Span span) implements Statement {}

  /** {@code each node profit random(1, 10)}. */
  record EachNode(List<Attribute> attributes, Span span) implements Statement {}

  /** {@code each cluster quota 50%}. */
  record EachCluster(List<QuotaLine> quotas, Span span) implements Statement {}

  /** {@code seed 7}. */
  record Seed(Expression value, Span span) implements Statement {}

  /** {@code solve with F1-DL on cplex { timeLimit = 60 }}. */
  record Solve(
      Name method,
      List<Name> arguments,
      @Nullable Name solver,
      @Nullable Span relaxed,
      List<Setting> settings,
      Span span)
      implements Statement {}

  /** {@code formulation F1-MTZ extends Arborescence { ... }}. */
  record FormulationBlock(Name name, @Nullable Name parent, List<Statement> members, Span span)
      implements Statement {}

  /** {@code var u[j in V] >= 0}. A trait's keyword is its word or its sign. */
  record VariableLine(Name name, List<Expression.Binding> domain, List<Attribute> traits, Span span)
      implements Statement {}

  /** {@code constraint depth[j in V] if rooted: u[j] <= n}. */
  record ConstraintLine(
      Name name,
      List<Expression.Binding> domain,
      @Nullable Expression condition,
      Expression relation,
      boolean lazy,
      Span span)
      implements Statement {}

  /** {@code cuts connectivity}. */
  record CutsLine(Name family, Span span) implements Statement {}

  /** An objective in algebra. A formulation's {@code minimize} says what a tree costs. */
  record TotalCost(Expression value, boolean maximized, Span span) implements Statement {}

  /** A line with a syntax error: the keyword that it seems to have, and the name after that. */
  record Broken(String keyword, @Nullable Name name, Span span) implements Statement {}

  /** {@code profit 20}, or {@code required} without values. */
  record Attribute(Name keyword, List<Expression> values) {
    /** Reports each keyword that is given twice. */
    public static void checkRepeats(List<Attribute> attributes, Diagnostics diagnostics) {
      Map<String, Span> seen = new HashMap<>();
      for (Attribute attribute : attributes) {
        Name keyword = attribute.keyword();
        Span first = seen.putIfAbsent(keyword.text(), keyword.span());
        if (first != null) {
          diagnostics.duplicate("`" + keyword.text() + "`", keyword.span(), first);
        }
      }
    }
  }

  /** {@code timeLimit = 60}. */
  record Setting(Name key, Expression value) {}
}
