package ilog.cplex;

import ilog.concert.IloIntVar;
import ilog.concert.IloLinearNumExpr;
import ilog.concert.IloNumVar;
import ilog.concert.IloRange;
import java.util.LinkedHashMap;
import java.util.Map;
import org.pcst.runtime.internal.linear.Row;

/** The stand-in's expression, with its variable and its row. */
final class Linear implements IloLinearNumExpr {
  record Column(int index, String name) implements IloIntVar {
    @Override
    public String getName() {
      return name;
    }
  }

  /** The row is a lower limit or an equation; the sign is -1 if it was negated to become one. */
  record Range(Row row, int sign) implements IloRange {}

  final Map<Integer, Double> terms = new LinkedHashMap<>();
  double constant;

  @Override
  public void addTerm(double coefficient, IloNumVar variable) {
    terms.merge(((Column) variable).index(), coefficient, Double::sum);
  }

  @Override
  public void setConstant(double value) {
    constant = value;
  }

  Range compare(int sign, double side, boolean equation) {
    Row.Builder row = new Row.Builder();
    terms.forEach((column, value) -> row.add(column, sign * value));
    return new Range(
        equation ? row.exactly(side - constant) : row.atLeast(sign * (side - constant)), sign);
  }
}
