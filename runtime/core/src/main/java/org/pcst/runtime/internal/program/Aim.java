package org.pcst.runtime.internal.program;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Objective;
import org.pcst.runtime.math.Rational;
import org.pcst.runtime.mip.Instance;
import org.pcst.runtime.mip.Mip;
import org.pcst.runtime.mip.TreeVariables;

/** What a program optimizes: a goal if it has one, and else what its algebra says a tree costs. */
final class Aim {
  private final Instance data;
  private Loss cost = new Loss(Map.of(), Rational.ZERO);
  private boolean statesCost;
  private boolean ownCost;
  private @Nullable Loss goal;
  private boolean maximizes;

  Aim(Instance data) {
    this.data = data;
    maximizes = data.problem().objective().isMaximized();
  }

  Loss loss() {
    return goal == null ? cost : goal;
  }

  boolean maximizes() {
    return maximizes;
  }

  boolean hasGoal() {
    return goal != null;
  }

  /** Returns whether the checker's plain value of a tree may differ from the program's. */
  boolean isOwn() {
    return goal != null || ownCost;
  }

  /** Sets a loss that an older class has stated in the problem's sense. */
  void setLoss(Loss loss) {
    cost = loss;
    statesCost = false;
  }

  void setCost(Loss loss) {
    cost = loss;
    statesCost = true;
  }

  void setGoal(Loss value, boolean maximized) {
    goal = maximized ? value.negated() : value;
    maximizes = maximized;
  }

  void surcharge(Map<Integer, Rational> more) {
    cost = paysCosts() ? cost.plus(more) : cost;
  }

  /**
   * The loss needs the tree's variables, which an algebra may name before its objective or after.
   */
  void settle(TreeVariables<Mip.Variable> tree) {
    ownCost = statesCost && paysCosts() && !cost.isExactlyPlain(data, tree);
    cost = statesCost ? cost.ofCost(data, tree) : cost.inTheProblemsSense(data, tree);
  }

  private boolean paysCosts() {
    return data.problem().objective() != Objective.MAXIMIZE_PROFIT;
  }
}
