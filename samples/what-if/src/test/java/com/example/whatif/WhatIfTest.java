package com.example.whatif;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pcst.runtime.Solution;
import org.pcst.runtime.Status;

class WhatIfTest {
  @Test
  void lessCoverageCostsLess() {
    assertEquals(
        List.of(66, 59, 57, 44, 37, 35, 23, 14, 10, 4),
        WhatIf.byCoverage().values().stream().map(WhatIfTest::optimum).toList());
  }

  @Test
  void theBridgeMakesHalfTheValleyCheaper() {
    assertEquals(22, optimum(WhatIf.withBridge()));
  }

  @Test
  void thePierHasTwoPortsSoTheLightHangsOffTheInn() {
    assertEquals(2 + 3 + 6, optimum(WhatIf.island()));
  }

  private static int optimum(Solution plan) {
    assertEquals(Status.OPTIMAL, plan.status());
    return plan.objective().orElseThrow().intValueExact();
  }
}
