package org.pcst.runtime.internal.methods;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.pcst.runtime.Constraint;
import org.pcst.runtime.math.Rational;

class ProjectionTest {
  private static final Constraint.Own OWN =
      new Constraint.Own("z", Rational.ZERO, Rational.INFINITY, false);

  @Test
  void eliminatesAVariableOfFewRows() {
    List<Constraint> rows =
        Projection.of(
            List.of(
                Constraint.named("below").plus(1, node(0)).plus(-1, OWN).atMost(0),
                Constraint.named("above").plus(1, node(1)).plus(1, OWN).atMost(1)));
    assertThat(rows)
        .anySatisfy(
            row -> {
              assertThat(row.terms())
                  .isEqualTo(Map.of(node(0), Rational.of(-1), node(1), Rational.of(-1)));
              assertThat(row.lower()).isEqualTo(Rational.of(-1));
            });
  }

  @Test
  void doesNotCopyALongRowIntoManyShortOnes() {
    Constraint.Builder total = Constraint.named("total").plus(-1, OWN);
    List<Constraint> rows = new ArrayList<>();
    for (int v = 0; v < 200; v++) {
      total.plus(1, node(v));
      rows.add(Constraint.named("share" + v).plus(9, node(v)).plus(-1, OWN).atMost(0));
    }
    rows.add(total.between(0, 0));
    assertThat(Projection.of(rows)).isEmpty();
  }

  private static Constraint.Variable node(int index) {
    return new Constraint.OfNode("n" + index);
  }
}
