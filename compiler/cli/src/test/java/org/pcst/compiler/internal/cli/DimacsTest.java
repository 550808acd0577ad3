package org.pcst.compiler.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcst.testing.Folders;

class DimacsTest {
  private static final String PATH =
      "root 1\nnode 2\nnode 3 penalty 900\nedge 1 -- 2 cost 300\nedge 2 -- 3 cost 400\n";

  private Cli cli;

  @BeforeEach
  void writeModel(@TempDir Path folder) throws IOException {
    cli = new Cli(folder);
    cli.write("m.pcst", PATH);
  }

  @Test
  void namesWithLineBreaksAndEscapesReadBack() throws IOException {
    cli.write("m.pcst", "root Hub\nedges from \"t.csv\"\nquota 100% nodes\n");
    cli.write(
        "t.csv",
        "from,to,cost\nHub,\"a\nb\",4\nHub,\"a\r\n\"\"$b\\\",1\nHub,a\\u000ab,2\nHub,a\u0007b,3\n");
    assertThat(cli.run("solve m.pcst --output tree.sol").code()).isZero();
    assertThat(cli.read("tree.sol")).contains("V \"a\\u000ab\"\n", "V \"a\\\\u000ab\"\n");
    Cli.Outcome verdict = cli.run("verify m.pcst tree.sol");
    assertThat(verdict.code()).as(verdict.out() + verdict.err()).isZero();
  }

  @Test
  void theTimeComesBeforeTheValue() throws IOException {
    assertThat(cli.run("solve m.pcst --threads 1 --output tree.sol").code()).isZero();
    assertThat(cli.read("tree.sol"))
        .matches(
            """
            SECTION Comment
            Name "m"
            Problem "RPCST"
            Program "PCST"
            Version ".+"
            End

            SECTION Solutions
            Solution ([0-9.]+) 700
            End

            SECTION Run
            Threads 1
            Time \\1
            Dual 700
            Primal 700
            End

            SECTION Finalsolution
            Vertices 3
            V 1
            V 2
            V 3
            Edges 2
            E 1 2
            E 2 3
            End
            """);
  }

  @ParameterizedTest
  @CsvSource({
    "node 1 required; node 2 required; edge 1 -- 2 cost 1, SPG",
    "node 1 penalty 5; node 2 penalty 5; edge 1 -- 2 cost 1, PCSPG",
    "maximize net; node 1 profit 5; node 2 cost 1; edge 1 -- 2 cost 0, MWCS",
    "root 1; node 2 profit 5; edge 1 -- 2 cost 1; quota 5,",
    "root 1; node 2 penalty 5; edge 1 -- 2 cost 1; constraint out: y[2] <= 0,"
  })
  void onlyAProblemOfTheChallengeIsNamed(String lines, String name) throws IOException {
    cli.write("m.pcst", lines.replace("; ", "\n"));
    assertThat(cli.run("solve m.pcst --output tree.sol").code()).isZero();
    assertThat(cli.read("tree.sol").lines().filter(line -> line.startsWith("Problem")))
        .containsExactly(name == null ? new String[0] : new String[] {"Problem \"" + name + "\""});
  }

  /** The first release wrote the stored file, with the value before the time. */
  @Test
  void aFileOfTheFirstReleaseVerifies() throws IOException {
    Path stored = Folders.checkout().resolve("compiler/cli/src/test/resources/stored");
    Files.copy(stored.resolve("quota.pcst"), cli.folder().resolve("quota.pcst"));
    Files.copy(stored.resolve("reversed-solution-line.sol"), cli.folder().resolve("old.sol"));
    assertThat(cli.run("verify quota.pcst old.sol").out())
        .isEqualTo("old.sol: valid, with the value 15\n");
  }

  @Test
  void anotherSolversFileIsJudgedByItsFinalTreeAndValue() throws IOException {
    String file =
        """
        SECTION Comment
        Name path.stp
        Problem RPCST
        Program Other
        Version 2.0
        End

        SECTION Solutions
        Solution 0.1 900.000000000
        Solution 0.4 700.000000000
        End

        SECTION Run
        Threads 1
        Time 0.5
        Dual    699.500000000
        Primal    700.000000000
        End

        SECTION FinalSolution
        Vertices 3
        V 3
        V 2
        V 1
        Edges 2
        E 3 2
        E 1 2
        End
        """;
    cli.write("other.sol", file);
    assertThat(cli.run("verify m.pcst other.sol").out()).contains(": valid, with the value 700");
    cli.write("other.sol", file.replace("Primal    700", "Primal    650"));
    assertThat(cli.run("verify m.pcst other.sol").out()).contains("not valid", "650");
  }
}
