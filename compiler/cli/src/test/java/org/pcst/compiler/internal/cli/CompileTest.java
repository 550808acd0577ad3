package org.pcst.compiler.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompileTest {
  private Cli cli;

  @BeforeEach
  void writeModel(@TempDir Path folder) throws IOException {
    cli = new Cli(folder);
    cli.write("m.pcst", Cli.TRIANGLE + "solve with EDCF on cplex\n");
  }

  @Test
  void writesConcertAndNamesTheOtherChoice() throws IOException {
    assertThat(compile("").lines())
        .singleElement()
        .asString()
        .contains("cplex.jar", "--callable-library");
    assertThat(cli.read("out.d/M.java")).contains("import ilog.cplex.IloCplex;");
  }

  @Test
  void writesForTheCallableLibraryOnRequest() throws IOException {
    assertThat(compile(" --callable-library")).isEmpty();
    assertThat(cli.read("out.d/M.java"))
        .contains(".on(Solver.CPLEX)", "Callable Library")
        .doesNotContain("ilog");
  }

  @Test
  void saysNothingOfCplexForAnotherSolver() throws IOException {
    assertThat(compile(" --on scip")).isEmpty();
    assertThat(cli.read("out.d/M.java")).doesNotContainIgnoringCase("cplex");
  }

  /** Returns the standard error of a run that succeeds. */
  private String compile(String flags) {
    Cli.Outcome outcome = cli.run("compile m.pcst --output-dir out.d" + flags);
    assertThat(outcome.code()).as(outcome.err()).isZero();
    return outcome.err();
  }
}
