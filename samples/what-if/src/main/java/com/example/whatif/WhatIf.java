package com.example.whatif;

import java.util.LinkedHashMap;
import java.util.Map;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Solution;
import org.pcst.runtime.SolveOptions;

/** Solves one compiled model, {@link Valley}, for other params and other data. */
public final class WhatIf {
  private WhatIf() {}

  /** Solves for 100%, 90% and so on. Each tree also meets the next quota, so it is a good start. */
  static Map<Integer, Solution> byCoverage() {
    Map<Integer, Solution> plans = new LinkedHashMap<>();
    SolveOptions options = Valley.options();
    for (int percent = 100; percent > 0; percent -= 10) {
      Solution plan = Valley.params().withCoverage(percent / 100.0).solve(options);
      plans.put(percent, plan);
      options = options.withStart(plan);
    }
    return plans;
  }

  /** Solves the valley with one more route. */
  static Solution withBridge() {
    return Valley.solve(Valley.problem().toBuilder().edge("Exchange", "Quarry", 12).build());
  }

  /** Solves another network, where the model's limit on ports holds too. */
  static Solution island() {
    return Valley.solve(
        Problem.builder("Island")
            .root("Pier")
            .node(Node.named("School").required())
            .node(Node.named("Inn").required())
            .node(Node.named("Light").required())
            .edge("Pier", "School", 2)
            .edge("Pier", "Inn", 3)
            .edge("Pier", "Light", 4)
            .edge("Inn", "Light", 6)
            .build());
  }

  public static void main(String[] args) {
    byCoverage()
        .forEach(
            (percent, plan) ->
                System.out.println(percent + "% costs " + plan.objective().orElseThrow()));
    System.out.print(withBridge());
    System.out.print(island());
  }
}
