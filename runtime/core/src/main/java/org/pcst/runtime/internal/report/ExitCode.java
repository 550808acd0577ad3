package org.pcst.runtime.internal.report;

import org.pcst.runtime.Solution;

/** The exit codes of the command and of generated classes. With several files the highest wins. */
public final class ExitCode {
  public static final int ANSWER = 0;
  public static final int BAD_INPUT = 1;
  public static final int USAGE = 2;
  public static final int INFEASIBLE = 3;
  public static final int NO_ANSWER = 4;

  private ExitCode() {}

  public static int of(Solution solution) {
    return switch (solution.status()) {
      case OPTIMAL, FEASIBLE, BOUND -> ANSWER;
      case INFEASIBLE -> INFEASIBLE;
      case UNKNOWN -> NO_ANSWER;
    };
  }
}
