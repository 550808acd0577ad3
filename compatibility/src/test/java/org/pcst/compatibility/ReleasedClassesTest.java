package org.pcst.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcst.runtime.Method;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Solution;
import org.pcst.runtime.SolverException;
import org.pcst.runtime.Status;
import org.pcst.testing.Enumeration;
import org.pcst.testing.Folders;
import org.pcst.testing.RandomProblems;
import org.pcst.testing.RandomRules;
import org.pcst.testing.SmallForest;
import org.pcst.testing.Verdicts;

/**
 * Runs on today's runtime what the released {@code pcst compile --package released} wrote for the
 * models in {@code released/models}. Those files must never be generated again.
 */
class ReleasedClassesTest {
  private static final Path STORED =
      Folders.checkout().resolve("compatibility/src/test/resources/released");
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir static Path classes;

  /** Given the released jar, the classes that run are compiled against it, as a user's were. */
  @BeforeAll
  static void compile() {
    compileAgainst(CLASS_PATH);
    String released = System.getProperty("pcst.released");
    if (released != null) {
      assertThat(Path.of(released)).isRegularFile();
      compileAgainst(released + File.pathSeparator + CLASS_PATH);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Automatic   | auto                 | OPTIMAL  | 730.6 | 730.6
          Thesis      | branch-and-cut       | OPTIMAL  | 139   | 139
          Dual        | lagrangian(R2, SGA6) | FEASIBLE | 139   | 114.33
          Cuts        | EDCF                 | OPTIMAL  | 139   | 139
          Reduced     | F1-DL                | OPTIMAL  | 139   | 139
          Relaxed     | F1-DL                | BOUND    |       | 85.59
          Delay       | auto                 | OPTIMAL  | 26    | 26
          Hops        | Shallow              | OPTIMAL  | 19    | 19
          Concert     | F1-DL                | OPTIMAL  | 139   | 139
          ConcertCuts | EDCF                 | OPTIMAL  | 139   | 139
          """)
  void givesItsAnswer(String name, String method, Status status, String objective, double bound)
      throws Exception {
    Solution solution = solve(name);
    assertThat(solution.method()).isEqualTo(method);
    assertThat(solution.status()).isEqualTo(status);
    assertThat(solution.objective().map(BigDecimal::toPlainString).orElse(null))
        .isEqualTo(objective);
    assertThat(solution.bound().orElseThrow().doubleValue()).isCloseTo(bound, within(0.02));
    assertThat(mainWithJson(name))
        .hasLineCount(1)
        .contains(
            "\"model\":\"" + name + "\"",
            "\"method\":\"" + method + "\"",
            "\"status\":\"" + status.name().toLowerCase(Locale.ROOT) + "\"",
            "\"objective\":" + objective + ",");
  }

  /** All four links cost one cent more than the budget. */
  @Test
  void aTightBudgetHolds() throws Exception {
    Solution solution = solve("Budget");
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).contains(new BigDecimal("35651.64"));
  }

  @Test
  void aMethodWithItsSenseCompiledInTakesAProblemOfTheOtherSense() throws Exception {
    try (URLClassLoader loader = loader()) {
      for (String name : List.of("Cuts", "Budget")) {
        Method method = method(loader, name);
        for (int seed = 0; seed < 40; seed++) {
          // These are far within the budget.
          Problem problem = RandomProblems.mixed(seed, 6);
          Verdicts.assertNotWrong(
              method.solve(problem), Enumeration.optimum(problem), problem.name());
        }
      }
    }
  }

  @Test
  void aMethodThatKnowsNothingOfRulesKeepsThemAll() throws Exception {
    try (URLClassLoader loader = loader()) {
      // The problems are far within the budget that one of these has compiled in.
      for (String name : List.of("Cuts", "Budget", "Reduced")) {
        Method method = method(loader, name);
        for (int seed = 0; seed < 100; seed++) {
          Problem problem = RandomRules.of(seed, 6, RandomRules.ALL);
          Verdicts.assertProved(
              method.solve(problem), SmallForest.optimum(problem), problem.name());
        }
      }
    }
  }

  @Test
  void aMethodWhoseRowsTheRuntimeNeverSeesRefusesARuleByName() throws Exception {
    Problem problem = Problem.builder("ruled").root("r").budget(7).build();
    try (URLClassLoader loader = loader()) {
      Method method = method(loader, "Concert");
      assertThatThrownBy(() -> method.solve(problem))
          .isInstanceOf(SolverException.class)
          .hasMessageContaining("F1-DL cannot honour budget 7");
    }
  }

  private static Method method(URLClassLoader loader, String name)
      throws ReflectiveOperationException {
    return (Method) loader.loadClass("released." + name).getMethod("method").invoke(null);
  }

  private static URLClassLoader loader() throws IOException {
    return new URLClassLoader(
        new URL[] {classes.toUri().toURL()}, ReleasedClassesTest.class.getClassLoader());
  }

  private static Solution solve(String name) throws IOException, ReflectiveOperationException {
    try (URLClassLoader loader = loader()) {
      return (Solution) loader.loadClass("released." + name).getMethod("solve").invoke(null);
    }
  }

  private static String mainWithJson(String name) throws IOException, InterruptedException {
    Path errors = classes.resolve(name + ".err");
    Process main =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classes + File.pathSeparator + CLASS_PATH,
                "released." + name,
                "--json")
            .redirectError(errors.toFile())
            .start();
    String output = new String(main.getInputStream().readAllBytes(), UTF_8);
    assertThat(main.waitFor()).as(Files.readString(errors)).isZero();
    return output;
  }

  private static void compileAgainst(String classPath) {
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-cp", classPath, "-d", classes.toString()));
    Folders.list(STORED, "*.java").forEach(source -> arguments.add(source.toString()));
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, messages, messages, arguments.toArray(String[]::new)))
        .as(() -> messages.toString(UTF_8))
        .isZero();
  }
}
