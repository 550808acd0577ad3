package org.pcst.compiler.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What an infeasible solve says of the rules in its way. */
class ObstaclesTest {
  private Cli cli;

  @BeforeEach
  void useAFolder(@TempDir Path folder) {
    cli = new Cli(folder);
  }

  @Test
  void theHintFitsWhatIsWrongWithARequiredLink() throws IOException {
    assertThat(solve("root r; root s; edge r -- s cost 1 required").err())
        .contains("would join two roots", "hint: each tree has one root");
    assertThat(
            solve(
                    "root r; node a; node b; edge r -- a cost 1 required;"
                        + " edge a -- b cost 1 required; edge b -- r cost 1 required")
                .err())
        .contains("closes a cycle", "hint: a tree has no cycle");
    assertThat(solve("root r; node a; node b; edge a -- b cost 1 required").err())
        .contains("has no path", "hint: add edges that reach it");
  }

  @Test
  void aForbiddenPartFollowsWhatItCutsOff() throws IOException {
    assertThat(solve("node a opening 1 forbidden; node b required; edge a -- b cost 1").err())
        .containsSubsequence("required node b has no path", "conflict: node a forbidden");
  }

  @Test
  void theConflictIsInTheJsonAndInTheSummary() throws IOException {
    String model = "root r; node a required; node b leaf; edge r -- a cost 5; budget 4";
    assertThat(solve(model).json().get("conflict"))
        .isEqualTo(
            Map.of(
                "smallest",
                true,
                "rules",
                List.of(
                    Map.of(
                        "kind",
                        "required-node",
                        "message",
                        "node a required",
                        "file",
                        "m.pcst",
                        "line",
                        2),
                    Map.of("kind", "budget", "message", "budget 4", "file", "m.pcst", "line", 5))));
    assertThat(cli.run("solve m.pcst").out())
        .containsSubsequence(
            "these 2 lines cannot hold together; drop any one",
            "m.pcst:2  node a required",
            "m.pcst:5  budget 4");
  }

  @Test
  void theJsonNamesEachObstacleAndItsLine() throws IOException {
    String model = "root r; node a required; edge r -- a cost 5; budget ";
    assertThat(solve(model + 4).json().get("obstacles"))
        .isEqualTo(
            List.of(
                Map.of(
                    "kind",
                    "budget",
                    "message",
                    "budget 4 cannot be met together with the required nodes:"
                        + " the cheapest network costs at least 5",
                    "file",
                    "m.pcst",
                    "line",
                    4)));
    assertThat(solve(model + 5).json()).doesNotContainKeys("obstacles", "conflict");
  }

  private Cli.Outcome solve(String lines) throws IOException {
    cli.write("m.pcst", lines.replace("; ", "\n"));
    return cli.run("solve m.pcst --json");
  }
}
