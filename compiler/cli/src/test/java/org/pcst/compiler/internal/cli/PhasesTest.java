package org.pcst.compiler.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A roll-out whose phases read what those before them wrote. */
class PhasesTest {
  private static final String PLAN =
      """
      maximize profit
      budget 5
      root r
      node a profit 3
      node b profit 2
      """;

  private Cli cli;
  private String model = PLAN;
  private int phase;

  @BeforeEach
  void useAFolder(@TempDir Path folder) {
    cli = new Cli(folder);
  }

  @Test
  void aReachInDataHoldsInEveryPhase() throws IOException {
    model +=
        """
        data km[E]
        node c profit 1
        edge r -- a cost 5 km 5
        edge a -- b cost 4 km 4
        edge a -- c cost 4 km 1
        reach 6 km
        """;
    assertThat(List.of(nextProfit(), nextProfit(), nextProfit())).containsExactly(3, 4, 4);
  }

  @Test
  void aBuiltArcKeepsItsDirection() throws IOException {
    model += "arc r -> a cost 3\narc a -> b cost 2\n";
    assertThat(nextProfit()).isEqualTo(5);
    model = model.replace("root r", "root b\nnode r");
    assertThat(nextProfit()).isEqualTo(2);
  }

  @Test
  void aRootMayStandAlone() throws IOException {
    model += "root s\nedge r -- a cost 4\nedge s -- b cost 5\n";
    assertThat(nextProfit()).isEqualTo(3);
    assertThat(cli.read("built1.csv")).endsWith("s,,\n");
    assertThat(nextProfit()).isEqualTo(5);
  }

  private Object nextProfit() throws IOException {
    String built = "built" + ++phase + ".csv";
    cli.write("m.pcst", model);
    Cli.Outcome outcome = cli.run("solve m.pcst --json --output " + built);
    assertThat(outcome.err()).isEmpty();
    model += "edges from \"" + built + "\" { existing = true }\n";
    return outcome.json().get("objective");
  }
}
