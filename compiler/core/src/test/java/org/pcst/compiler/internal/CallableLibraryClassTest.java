package org.pcst.compiler.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcst.compiler.internal.emit.CplexApi;
import org.pcst.compiler.internal.emit.JavaEmitter;
import org.pcst.runtime.Solution;
import org.pcst.runtime.Solver;
import org.pcst.runtime.Status;

/** The class that {@code on cplex} becomes without Concert. */
class CallableLibraryClassTest {
  @ParameterizedTest
  @ValueSource(strings = {"auto", "DCF"})
  void solvesOnCplex(String method, @TempDir Path folder) throws Exception {
    String text = AlgebraTest.STAR + "constraint ports: sum(j in succ[root]) x[root, j] <= 2\n";
    Map<String, Model> models = Map.of("star", Models.load(text, method + Models.on(Solver.CPLEX)));
    try (GeneratedClasses classes =
        new GeneratedClasses(folder, models, new JavaEmitter(CplexApi.CALLABLE_LIBRARY))) {
      assertThat(folder.resolve("star/Test.java"))
          .content()
          .contains(".on(Solver.CPLEX)")
          .doesNotContain("ilog");
      Solution solution = classes.solve("star");
      assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
      assertThat(solution.objective().orElseThrow()).isEqualByComparingTo("11");
    }
  }
}
