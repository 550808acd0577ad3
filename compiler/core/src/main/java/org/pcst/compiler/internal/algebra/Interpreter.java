package org.pcst.compiler.internal.algebra;

import static java.util.Objects.requireNonNull;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.pcst.runtime.Formulation;
import org.pcst.runtime.math.Rational;
import org.pcst.runtime.mip.CutFamily;
import org.pcst.runtime.mip.Mip;
import org.pcst.runtime.mip.TreeVariables;
import org.pcst.runtime.mip.Variables;

/** Evaluates an algebra into a program, column for column as its generated Java would. */
public final class Interpreter {
  private final Algebra algebra;
  private final Mip mip;
  private final FileNames names;
  private final Frame own;
  private final Frame side;
  private final IdentityHashMap<Algebra.Family, Variables<Mip.Variable>> variables =
      new IdentityHashMap<>();
  private final boolean namesAll;
  private Rational offset = Rational.ZERO;

  private Interpreter(Algebra algebra, Mip mip, boolean namesAll) {
    this.algebra = algebra;
    this.mip = mip;
    this.namesAll = namesAll;
    names = algebra.names();
    own = new Frame(mip.data(), algebra.slots());
    side = Frame.side(algebra, own);
  }

  /** Returns what builds the program. Beyond the side constraints, few things get their names. */
  public static Formulation.Algebra of(Algebra algebra) {
    return mip -> new Interpreter(algebra, mip, false).build();
  }

  /** Returns what builds the program with a name for every column and row. */
  public static Formulation.Algebra naming(Algebra algebra) {
    return mip -> new Interpreter(algebra, mip, true).build();
  }

  private void build() {
    algebra
        .families()
        .forEach(family -> AlgebraException.blame(family.span(), () -> declare(family)));
    AlgebraException.blame(
        algebra.objective().span(),
        () -> {
          Mip.Sum sum = collect(mip.sum(), algebra.objective().terms(), own);
          mip.cost(sum, offset);
        });
    Algebra.OwnGoal goal = algebra.goal();
    if (goal != null) {
      AlgebraException.blame(goal.span(), () -> set(goal));
    }
    algebra.rows().forEach(rows -> AlgebraException.blame(rows.span(), () -> add(rows)));
    CutFamily[] cuts = algebra.cuts().toArray(CutFamily[]::new);
    Variables<Mip.Variable> nodes = variables(algebra.nodes());
    Variables<Mip.Variable> links = variables(algebra.links());
    mip.tree(
        algebra.isDirected()
            ? TreeVariables.onArcs(own.data, nodes, links, cuts)
            : TreeVariables.onEdges(own.data, nodes, links, cuts));
  }

  private void set(Algebra.OwnGoal goal) {
    Mip.Sum sum = collect(mip.sum(), goal.terms(), goal.side() ? side : own);
    if (goal.maximized()) {
      mip.maximize(sum, offset);
    } else {
      mip.minimize(sum, offset);
    }
  }

  private void declare(Algebra.Family family) {
    Frame frame = family.side() ? side : own;
    Variables<Mip.Variable> declared =
        mip.family(family.name(), family.kinds()).labelled(names.of(family));
    if (family.sparse()) {
      declared.zeroElsewhere();
    }
    if (family.reported()) {
      declared.reported();
    }
    variables.put(family, declared);
    List<Scalar.Index> bound = Loop.indicesOf(family.loops());
    Scalar lower = family.lower();
    Scalar upper = family.upper();
    frame.forEach(
        family.loops(),
        0,
        () -> {
          int[] indices = frame.indices(bound);
          Rational least = lower == null ? Rational.NEGATIVE_INFINITY : frame.value(lower);
          Rational most = upper == null ? Rational.INFINITY : frame.value(upper);
          declared.put(
              namesAll || family.side() || !fitsDouble(least) || !fitsDouble(most)
                  ? mip.variable(least, most, family.integer(), declared.label(indices))
                  : mip.variable(least.doubleValue(), most.doubleValue(), family.integer()),
              indices);
        });
  }

  private void add(Algebra.Rows rows) {
    Frame frame = rows.side() ? side : own;
    String kinds = Loop.kindsOf(rows.loops());
    List<String> families =
        IntStream.range(0, rows.relations().size()).mapToObj(rows::nameOf).toList();
    List<Scalar.Index> bound = Loop.indicesOf(rows.loops());
    frame.forEach(
        rows.loops(),
        0,
        () -> {
          if (!frame.holds(rows.condition())) {
            return;
          }
          int[] indices = frame.indices(bound);
          for (int i = 0; i < rows.relations().size(); i++) {
            Algebra.Relation relation = rows.relations().get(i);
            String name = families.get(i);
            Mip.Sum sum =
                collect(
                    rows.lazy() ? mip.lazyRow(name, kinds, indices) : mip.row(name, kinds, indices),
                    relation.terms(),
                    frame);
            if (namesAll || rows.side() || !fitsDouble(offset)) {
              addRow(sum, relation.sense(), own.data.label(names.of(relation), kinds, indices));
            } else {
              addRow(sum, relation.sense());
            }
          }
        });
  }

  private void addRow(Mip.Sum sum, char sense, String name) {
    switch (sense) {
      case 'L' -> mip.addLe(sum, offset.negate(), name);
      case 'G' -> mip.addGe(sum, offset.negate(), name);
      default -> mip.addEq(sum, offset.negate(), name);
    }
  }

  private void addRow(Mip.Sum sum, char sense) {
    switch (sense) {
      case 'L' -> mip.addLe(sum, -offset.doubleValue());
      case 'G' -> mip.addGe(sum, -offset.doubleValue());
      default -> mip.addEq(sum, -offset.doubleValue());
    }
  }

  /** Returns the terms with variables, and leaves the sum of the others in {@link #offset}. */
  private Mip.Sum collect(Mip.Sum sum, List<Term> terms, Frame frame) {
    offset = Rational.ZERO;
    addTerms(terms, frame, sum);
    return sum;
  }

  private void addTerms(List<Term> terms, Frame frame, Mip.Sum sum) {
    for (Term term : terms) {
      if (term instanceof Term.Product product) {
        sum.addTerm(
            frame.value(product.coefficient()),
            variables(product.family()).get(frame.indices(product.indices())));
      } else if (term instanceof Term.Offset constant) {
        offset = offset.plus(frame.value(constant.value()));
      } else if (term instanceof Term.Repeated repeated) {
        frame.forEach(repeated.loops(), 0, () -> addTerms(repeated.terms(), frame, sum));
      } else if (term instanceof Term.Guarded guarded && frame.holds(guarded.condition())) {
        addTerms(guarded.terms(), frame, sum);
      }
    }
  }

  private Variables<Mip.Variable> variables(Algebra.Family family) {
    return requireNonNull(variables.get(family));
  }

  private static boolean fitsDouble(Rational value) {
    return !value.isFinite()
        || (value.isWhole() && Math.abs(value.doubleValue()) <= Integer.MAX_VALUE);
  }
}
