package org.pcst.compiler.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcst.compiler.internal.names.Overrides;
import org.pcst.runtime.Auto;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Constraint;
import org.pcst.runtime.Link;
import org.pcst.runtime.Method;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Solution;
import org.pcst.runtime.internal.model.ParamTable;
import org.pcst.runtime.math.Rational;
import org.pcst.testing.ModelText;

/** A generated class with other params must hold what compiling with them gives. */
class TuningTest {
  private static final String TOWNS =
      "id,homes,ward,x,y,fee\nHub,0,,0,0,\nAsh,24,N,0,4,9\nBirch,11,N,3,4,\nCedar,52,S,0,-6,30\nDale,7,S,5,-2,\n";

  private static final List<String> MODELS =
      List.of(
          """
          root Hub
          nodes from "towns.csv" { profit = homes * a, penalty = ceil(profit / b), cluster = ward, at = (x, y) }
          edges nearest 2 cost distance * b / 3
          edge Hub -- Dale cost 2 * a
          each cluster quota share
          quota share nodes
          """,
          """
          data metres[E]
          data schools[V]
          param twice = 2 * a + 1
          root Hub
          nodes from "towns.csv" { profit = homes, schools = mod(homes, twice), opening = b * homes }
          node Ash maxDegree a + 1 cost sqrt(b)
          edge Hub -- Ash metres 3 * a cost metres * b
          edge Hub -- Ash metres 1 cost 9
          edge Ash -- Birch cost max(a, b)
          edge Ash -- Birch cost 2.5
          arc Birch -> Cedar cost -(-a)
          edge Hub -- Dale existing metres b
          reach twice * 4 metres
          reach a + 1 hops
          budget 100 * (1 + share) / 7
          quota share schools
          maximize profit
          """,
          """
          data trench[E]
          root Hub
          edges from "roads.csv" { trench = distance * a, cost = trench * b + 1 }
          nodes from "towns.csv" { profit = homes, at = (x + 0.3, y + 0.2) }
          edges snap cost 1 + distance * b
          quota share
          """,
          """
          root Hub
          nodes from "towns.csv" { profit = homes, at = (x, y) }
          edges complete cost round(distance)
          quota share
          set Levels = 1..a
          param ports[j in V] = if b > 2 then 1 else a
          var extra[k in Levels] >= 0 <= b
          constraint fan[j in V] if a < 4: sum(k in succ[j]) x[j, k] <= ports[j]
          minimize sum((i, j) in A) cost[i, j] * x[i, j] - sum(k in Levels) extra[k] * (if b == 0 then 1 else 1 / b)
          """);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"auto", "F1-DL"})
  void otherParamsGiveWhatCompilingWithThemGives(String method) throws Exception {
    Map<String, Model> models = new HashMap<>();
    MODELS.forEach(text -> models.put("m" + models.size(), load(text, Map.of(), method)));
    SplittableRandom random = new SplittableRandom(1);
    try (GeneratedClasses classes = new GeneratedClasses(folder, models)) {
      for (int round = 0; round < 6 * MODELS.size(); round++) {
        Map<String, String> given =
            Map.of(
                "a",
                "" + random.nextInt(1, 6),
                "b",
                "" + random.nextInt(1, 50) / 10.0,
                "share",
                random.nextInt(101) + "%");
        Model compiled = load(MODELS.get(round % MODELS.size()), given, method);
        Object params = with(classes.get("m" + round % MODELS.size()), given);
        Problem problem = (Problem) call(params, "problem");
        assertThat(textOf(problem)).isEqualTo(textOf(compiled.problem()));
        assertThat(problem.constraints()).isEqualTo(compiled.problem().constraints());
        assertThat(problem.goal()).isEqualTo(compiled.problem().goal());
        assertThat(((Solution) call(params, "solve")).objective())
            .isEqualTo(Models.solve(compiled).objective());
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          edges nearest a cost b | 5
          nodes from "towns.csv" { where = homes > a } | 5
          nodes from "towns.csv" { profit = homes * a, required = profit > 30 } | 5
          node Far at (a, 0) | 5
          node Far penalty random(1, a) | 5
          edge Hub -- Ash cost if a > 1 then 2 else 3 | 5
          param k = a + 1; edges nearest k cost b | 6
          edge Hub -- Ash cost a; edge Hub -- Ash cost 2 required | 6
          param size[k in 1..a] = (5, 6); constraint c: size[1] * y[Ash] <= 9 | 5
          solve with auto { timeLimit = a } | 5
          """)
  void aParamThatDecidesMoreThanNumbersIsRefusedByItsLine(String lines, int line) {
    String text = "nodes from \"towns.csv\" { at = (x, y) }; " + lines;
    ParamTable params = load(text.replace("; ", "\n"), Map.of(), null).tuning().get().params();
    assertThatThrownBy(() -> params.values(Map.of("a", Rational.of(3))))
        .hasMessageStartingWith("param a decides more than a number at test.pcst:" + line + ":");
    assertThat(params.values(Map.of("a", Rational.of(2), "b", Rational.ONE)))
        .containsEntry("b", Rational.ONE);
  }

  @Test
  void wrongValuesAreExplained() throws Exception {
    try (GeneratedClasses classes =
        new GeneratedClasses(folder, Map.of("m", load(MODELS.get(0), Map.of(), null)))) {
      Map<Map<String, String>, String> messages =
          Map.of(
              Map.of("c", "1"), "there is no param c; the params are a, b, share",
              Map.of("a", "two"), "param a takes a number, not two",
              Map.of("share", "60"), "param share is a percentage in the model; write it with %",
              Map.of("b", "0"), "the penalty of node Hub, with these params: a number is undefined",
              Map.of("share", "-5%"), "a quota, with these params: it must not be negative");
      messages.forEach(
          (given, message) ->
              assertThatThrownBy(() -> call(with(classes.get("m"), given), "problem"))
                  .cause()
                  .hasMessageStartingWith(message));
    }
  }

  @Test
  void aChangedProblemHasItsModelsRowsStatedAfresh() throws Exception {
    String text =
        """
        data delay[E]
        root r
        node b required
        edge r -- b cost 9 delay 2
        node c
        edge r -- c cost 1 delay 6
        edge c -- b cost 1 delay 6
        constraint quick: sum((i, j) in A) delay[i, j] * x[i, j] <= 5 * a
        """;
    try (GeneratedClasses classes =
        new GeneratedClasses(folder, Map.of("m", load(text, Map.of(), null)))) {
      Problem problem = (Problem) classes.get("m").getMethod("problem").invoke(null);
      Problem.Builder faster = problem.toBuilder().replaceLinks(link -> link.withData("delay", 5));
      assertThat(new Auto().solve(problem).objective()).contains(BigDecimal.valueOf(9));
      assertThat(classes.method("m").solve(faster.build()).objective())
          .contains(BigDecimal.valueOf(2));
      Problem shortcut =
          problem.toBuilder()
              .node(Node.named("d"))
              .link(Link.edge("r", "d", 0).withData("delay", 11))
              .edge("d", "b", 0)
              .build();
      assertThat(new Auto().solve(shortcut).objective()).contains(BigDecimal.valueOf(9));
      Problem barred =
          faster
              .build()
              .subjectTo(
                  List.of(Constraint.named("no").plus(1, new Constraint.OfNode("c")).atMost(0)));
      assertThat(new Auto().solve(barred.toBuilder().build()).objective())
          .contains(BigDecimal.valueOf(9));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "F1-DL", "F1-DL on cplex"})
  void aProblemDoesNotKeepTheRowsOfOtherParams(String method) throws Exception {
    String text =
        """
        root r
        node p required
        node q required
        edge r -- p cost 2
        edge r -- q cost 3
        edge p -- q cost 7
        constraint fan[j in V]: sum(k in succ[j]) x[j, k] <= a - 1
        """;
    try (GeneratedClasses classes =
        new GeneratedClasses(folder, Map.of("m", load(text, Map.of(), method)))) {
      Solution narrow = classes.solve("m");
      Method wide = (Method) call(with(classes.get("m"), Map.of("a", "3")), "method");
      assertThat(narrow.objective()).contains(BigDecimal.valueOf(9));
      Solution again = wide.solve(narrow.problem().toBuilder().build());
      assertThat(again.objective()).contains(BigDecimal.valueOf(5));
      Object kept =
          classes.get("m").getMethod("solve", Problem.class).invoke(null, again.problem());
      assertThat(((Solution) kept).objective()).contains(BigDecimal.valueOf(5));
      assertThatThrownBy(() -> classes.method("m").solve(again.problem()))
          .hasMessageContaining("was made with {a=3,");
    }
  }

  @Test
  void mainTakesParams() throws Exception {
    String text = "root r\nnode p required\nedge r -- p cost a * b + share";
    try (GeneratedClasses classes =
        new GeneratedClasses(folder, Map.of("m", load(text, Map.of(), null)))) {
      String name = classes.get("m").getName();
      assertThat(main(name, "-D", "a=8/2", "-Dshare=0.25", "--json"))
          .startsWith("0 ")
          .contains("\"objective\":6.25");
      assertThat(main(name, "-D", "z=4")).startsWith("2 error: there is no param z");
      assertThat(main(name, "-Da=-4")).startsWith("1 error: edge r -- p, with these params");
    }
  }

  /** Returns the exit code and the output. */
  private String main(String className, String... arguments) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-cp", folder + File.pathSeparator + System.getProperty("java.class.path"), className));
    command.addAll(List.of(arguments));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return process.waitFor() + " " + output;
  }

  private static Model load(String text, Map<String, String> given, String method) {
    Map<String, byte[]> files =
        Map.of(
            "test.pcst", ("param a = 2\nparam b = 1.5\nparam share = 50%\n" + text).getBytes(UTF_8),
            "towns.csv", TOWNS.getBytes(UTF_8),
            "roads.csv",
                "WKT\n\"LINESTRING (0 -7, 0 0, 0 5)\"\n\"LINESTRING (0 0, 6 1, 4 5)\"\n"
                    .getBytes(UTF_8));
    return Models.valid(
        Models.compile(files, new Overrides(given, method, null, false, UnaryOperator.identity())));
  }

  /** Of two parallel edges, the cheaper says which end is named first. */
  private static String textOf(Problem problem) {
    return Pattern.compile("(\\S+) -- (\\S+)")
        .matcher(ModelText.of(Backend.withConstraints(problem, List.of())))
        .replaceAll(ends -> ends.group(1).compareTo(ends.group(2)) < 0 ? "$1 -- $2" : "$2 -- $1");
  }

  private static Object with(Class<?> model, Map<String, String> given)
      throws ReflectiveOperationException {
    Object params = model.getMethod("params").invoke(null);
    for (Map.Entry<String, String> one : given.entrySet()) {
      params =
          params
              .getClass()
              .getMethod("with", String.class, String.class)
              .invoke(params, one.getKey(), one.getValue());
    }
    return params;
  }

  private static Object call(Object params, String method) throws ReflectiveOperationException {
    return params.getClass().getMethod(method).invoke(params);
  }
}
