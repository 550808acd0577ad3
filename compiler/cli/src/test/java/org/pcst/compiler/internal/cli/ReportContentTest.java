package org.pcst.compiler.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the pages say before any script runs. */
class ReportContentTest {
  private Cli cli;

  @BeforeEach
  void writeAModel(@TempDir Path folder) throws IOException {
    cli = new Cli(folder);
    cli.write("m.pcst", Cli.TRIANGLE);
  }

  @Test
  void aSolveLeadsWithCostReachAndCertainty() throws IOException {
    cli.write(
        "m.pcst",
        Cli.TRIANGLE + "param idle = \"<b>\"\nnode D penalty 2 at (5, 5)\nedge C -- D cost 9\n");
    cli.run("solve m.pcst -D coverage=55% --report out.html");
    assertThat(text())
        .containsSubsequence(
            "Cost to build 3 1 link",
            "Total cost 5 with 2 of penalties",
            "Sites connected 1 33% of 3",
            "Profit reached 6 60% of 10",
            "How sure Proved best",
            "param idle is never used",
            "coverage 55% idle &lt;b&gt;",
            "Solver details");
    cli.run("solve m.pcst --with HSP --report out.html");
    assertThat(text()).contains("How sure Not proved").doesNotContain("Proved best");
  }

  @Test
  void anOwnObjectiveIsShownWithItsVariables() throws IOException {
    cli.write(
        "m.pcst",
        "root A\nnode \"<b>\" required\nedge A -- \"<b>\" cost 3\nvar t[j in N] <= 2\nmaximize sum(j in N) 4 * t[j]");
    cli.run("solve m.pcst --report out.html --output out.csv");
    assertThat(text())
        .containsSubsequence(
            "Cost to build 3",
            "Objective 8",
            "higher is better",
            "Total 3",
            "t[&quot;&lt;b&gt;&quot;] 2");
    assertThat(cli.run("verify m.pcst out.csv").out()).contains("8");
  }

  @Test
  void oneNodeWithoutAPositionDoesNotCostTheMap() throws IOException {
    cli.write("m.pcst", Cli.TRIANGLE + "node D\nedge D -- A cost 1\nedge D -- C cost 9\n");
    cli.run("solve m.pcst --report out.html");
    assertThat(text()).contains("is drawn beside its neighbours").doesNotContain("mean nothing");
    assertThat(cli.read("out.html")).contains("[0,0,10000000,5000000]");
  }

  @Test
  void anInfeasibleSolveShowsItsConflict() throws IOException {
    cli.write("m.pcst", Cli.TRIANGLE + "budget 2\n");
    cli.run("solve m.pcst --report out.html");
    assertThat(text())
        .containsSubsequence(
            "These 2 lines cannot hold together", "m.pcst:9 quota 5 m.pcst:10 budget 2");
  }

  @Test
  void aSweepSetsWhatIsSpentAgainstWhatIsReached() throws IOException {
    cli.run("compare m.pcst --sweep coverage=50%,100% --report out.html");
    assertThat(text()).contains("50% 3 6 1 proved best 100% 5 10 2 0.5 proved best");
    assertThat(cli.read("out.html")).contains("\"map\":0", "\"map\":1");
  }

  @Test
  void aStoredSweepHasMapsOnlyWhileItsModelIsTheSame() throws IOException {
    cli.run("compare m.pcst --sweep coverage=50%,100% --results s.jsonl");
    // The release recorded neither what was spent nor the profit.
    cli.write("s.jsonl", cli.read("s.jsonl").replaceAll("\"(spent|profit)\":\\d+,", ""));
    assertThat(cli.run("compare --results s.jsonl --report out.html").code()).isZero();
    assertThat(text()).contains("100% 5 10 2 0.5 proved best");
    assertThat(cli.read("out.html")).doesNotContain("\"map\":-1");
    assertThat(cli.run("compare --results s.jsonl --report m.pcst").err())
        .contains("it is the input");

    cli.write("m.pcst", Cli.TRIANGLE.replace("profit 4", "profit 5"));
    assertThat(cli.run("compare --results s.jsonl --report out.html").code()).isZero();
    assertThat(text()).contains("nodes connected", "100% 5 3 2 proved best");
    assertThat(cli.read("out.html")).contains("\"plans\":[]");
  }

  @Test
  void aHeuristicThatProvesNothingStaysAtTheFootOfTheProfile() throws IOException {
    cli.run("compare m.pcst --with HSP,F1-DL --report out.html");
    List<String> paths =
        Pattern.compile("<path d=\"([^\"]*)")
            .matcher(cli.read("out.html"))
            .results()
            .map(path -> path.group(1))
            .toList();
    assertThat(paths.get(0)).as("HSP").isEqualTo("M0.00 100.00H100.00V100.00");
    assertThat(paths.get(1)).as("F1-DL").contains("H0.00V0.00");
  }

  private String text() throws IOException {
    return cli.read("out.html")
        .replaceAll("(?s)<(script|style).*?</\\1>", "")
        .replaceAll("(<[^>]*>|\\s)+", " ");
  }
}
