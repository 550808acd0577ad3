package org.pcst.runtime.internal.model;

import static org.pcst.runtime.internal.model.ModelData.readText;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.pcst.runtime.Constraint;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;
import org.pcst.runtime.math.Rational;

/**
 * The side constraints in formats 2 to 4 of {@link ModelData}. A variable is spelled out where it
 * is first used.
 */
final class ConstraintData {
  private ConstraintData() {}

  /** Returns the problem with the constraints that follow. */
  static Problem read(DataInputStream in, Problem problem) throws IOException {
    List<Constraint.Variable> variables = new ArrayList<>();
    List<Constraint> rows = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      Constraint.Builder row = Constraint.named(readText(in));
      for (int terms = in.readInt(); terms > 0; terms--) {
        Rational coefficient = Rational.of(readText(in));
        int known = in.readInt();
        if (known < 0) {
          variables.add(readVariable(in, problem.nodes()));
        }
        row.plus(coefficient, variables.get(known < 0 ? variables.size() - 1 : known));
      }
      rows.add(row.between(Rational.of(readText(in)), Rational.of(readText(in))));
    }
    return problem.subjectTo(rows);
  }

  private static Constraint.Variable readVariable(DataInputStream in, List<Node> nodes)
      throws IOException {
    return switch (in.readByte()) {
      case 'y' -> new Constraint.OfNode(nodes.get(in.readInt()).name());
      case 'x' ->
          new Constraint.OfArc(nodes.get(in.readInt()).name(), nodes.get(in.readInt()).name());
      case 'o' ->
          new Constraint.Own(
              readText(in), Rational.of(readText(in)), Rational.of(readText(in)), in.readBoolean());
      default -> throw new IOException("it is damaged");
    };
  }
}
