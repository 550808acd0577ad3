package org.pcst.compiler.internal.algebra;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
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
  private final List<Variables<Mip.Variable>> variables = new ArrayList<>();
  private final @Nullable List<String> columnNames;
  private final @Nullable List<String> rowNames;
  private double offset;

  /** Prepares to build, and to name the columns and rows into the lists that are given. */
  public Interpreter(
      Algebra algebra,
      Mip mip,
      @Nullable List<String> columnNames,
      @Nullable List<String> rowNames) {
    this.algebra = algebra;
    this.mip = mip;
    this.columnNames = columnNames;
    this.rowNames = rowNames;
    names = new FileNames(algebra);
    own = new Frame(mip.data(), algebra.slots());
    side = Frame.side(algebra, own);
  }

  public void build() {
    algebra
        .families()
        .forEach(family -> AlgebraException.blame(family.span(), () -> declare(family)));
    AlgebraException.blame(
        algebra.objective().span(),
        () -> {
          Mip.Sum sum = collect(algebra.objective().terms(), own);
          mip.objective(sum, offset);
        });
    algebra.rows().forEach(rows -> AlgebraException.blame(rows.span(), () -> add(rows)));
    CutFamily[] cuts = algebra.cuts().toArray(CutFamily[]::new);
    Variables<Mip.Variable> nodes = variables.get(algebra.nodes().number());
    Variables<Mip.Variable> links = variables.get(algebra.links().number());
    mip.tree(
        algebra.isDirected()
            ? TreeVariables.onArcs(own.data, nodes, links, cuts)
            : TreeVariables.onEdges(own.data, nodes, links, cuts));
  }

  private void declare(Algebra.Family family) {
    Frame frame = family.side() ? side : own;
    Variables<Mip.Variable> declared =
        new Variables<>(
            own.data, names.of(family), family.kinds(), Mip.Variable.ZERO, family.sparse());
    variables.add(declared);
    List<Scalar.Index> bound = Loop.indicesOf(family.loops());
    Scalar lower = family.lower();
    Scalar upper = family.upper();
    frame.forEach(
        family.loops(),
        0,
        () -> {
          int[] indices = frame.indices(bound);
          declared.put(
              mip.variable(
                  lower == null ? Double.NEGATIVE_INFINITY : frame.value(lower),
                  upper == null ? Double.POSITIVE_INFINITY : frame.value(upper),
                  family.integer()),
              indices);
          if (columnNames != null) {
            columnNames.add(declared.label(indices));
          }
        });
  }

  private void add(Algebra.Rows rows) {
    Frame frame = rows.side() ? side : own;
    String kinds = Loop.kindsOf(rows.loops());
    frame.forEach(
        rows.loops(),
        0,
        () -> {
          if (!frame.holds(rows.condition())) {
            return;
          }
          for (Algebra.Relation relation : rows.relations()) {
            Mip.Sum sum = collect(relation.terms(), frame);
            switch (relation.sense()) {
              case 'L' -> mip.addLe(sum, -offset);
              case 'G' -> mip.addGe(sum, -offset);
              default -> mip.addEq(sum, -offset);
            }
            if (rowNames != null) {
              rowNames.add(
                  own.data.label(
                      names.of(relation), kinds, frame.indices(Loop.indicesOf(rows.loops()))));
            }
          }
        });
  }

  /** Returns the terms with variables, and leaves the sum of the others in {@link #offset}. */
  private Mip.Sum collect(List<Term> terms, Frame frame) {
    Mip.Sum sum = mip.sum();
    offset = 0;
    addTerms(terms, frame, sum);
    return sum;
  }

  private void addTerms(List<Term> terms, Frame frame, Mip.Sum sum) {
    for (Term term : terms) {
      if (term instanceof Term.Product product) {
        sum.addTerm(
            frame.value(product.coefficient()),
            variables.get(product.family().number()).get(frame.indices(product.indices())));
      } else if (term instanceof Term.Offset constant) {
        offset += frame.value(constant.value());
      } else if (term instanceof Term.Repeated repeated) {
        frame.forEach(repeated.loops(), 0, () -> addTerms(repeated.terms(), frame, sum));
      }
    }
  }
}
