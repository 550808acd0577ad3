package org.pcst.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Optional;
import org.pcst.runtime.Solution;
import org.pcst.runtime.Status;

/** Holds an answer to the truth that enumeration has found. */
public final class Verdicts {
  private Verdicts() {}

  /** The answer must be the optimum with its proof, or a proof that there is no tree. */
  public static void assertProved(Solution solution, Optional<BigDecimal> optimum, String what) {
    assertThat(solution.status())
        .as("%s: %s", what, solution)
        .isEqualTo(optimum.isPresent() ? Status.OPTIMAL : Status.INFEASIBLE);
    assertNotWrong(solution, optimum, what);
  }

  /** Whatever the answer claims must be true. */
  public static void assertNotWrong(Solution solution, Optional<BigDecimal> optimum, String what) {
    int sense = solution.problem().objective().isMaximized() ? -1 : 1;
    String context = what + ", optimum " + optimum + ": " + solution;
    if (optimum.isEmpty()) {
      assertThat(solution.objective()).as("%s", context).isEmpty();
      return;
    }
    assertThat(solution.status()).as("%s", context).isNotEqualTo(Status.INFEASIBLE);
    solution
        .objective()
        .ifPresent(
            value ->
                assertThat(sense * value.compareTo(optimum.get()))
                    .as("%s", context)
                    .isNotNegative());
    solution
        .bound()
        .ifPresent(
            bound ->
                assertThat(sense * bound.compareTo(optimum.get()))
                    .as("%s", context)
                    .isNotPositive());
  }
}
