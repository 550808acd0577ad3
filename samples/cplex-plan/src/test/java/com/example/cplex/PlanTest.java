package com.example.cplex;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ilog.concert.IloException;
import org.junit.jupiter.api.Test;

class PlanTest {
  @Test
  void theHarbourCostsItsLineLessItsPenalty() throws IloException {
    assertEquals(90, Valley.solve().objective().orElseThrow().doubleValue());
    assertEquals(140.4, Plan.withHarbour().objective().orElseThrow().doubleValue());
  }
}
