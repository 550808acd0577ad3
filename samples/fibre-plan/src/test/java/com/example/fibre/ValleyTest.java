package com.example.fibre;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pcst.runtime.Solution;
import org.pcst.runtime.Status;

class ValleyTest {
  @Test
  void leavesOutTheHarbour() {
    Solution solution = Valley.solve();
    assertEquals(Status.OPTIMAL, solution.status());
    assertEquals(90, solution.objective().orElseThrow().intValueExact());
    assertEquals(List.of("Exchange", "Mill", "Upper Town", "Clinic"), solution.nodes());
  }
}
