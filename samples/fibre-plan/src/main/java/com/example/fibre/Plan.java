package com.example.fibre;

import java.time.Duration;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Solution;

/** Prints the trenches to dig. The build generates {@link Valley} from valley.pcst. */
public final class Plan {
  private Plan() {}

  public static void main(String[] args) {
    Solution solution = Valley.solve(Valley.options().withTimeLimit(Duration.ofMinutes(1)));
    for (Edge edge : solution.edges()) {
      System.out.println("Dig from " + edge.from() + " to " + edge.to());
    }
    System.out.println("Total: " + solution.objective().orElseThrow());
  }
}
