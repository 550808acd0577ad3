package org.pcst.compiler.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ilog.concert.IloConstraint;
import ilog.concert.IloException;
import ilog.concert.IloNumVar;
import ilog.cplex.IloCplex;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcst.runtime.IndexedValue;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Solution;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.SolverException;
import org.pcst.runtime.Status;
import org.pcst.runtime.mip.Variables;

/** Lazy rows, starts, objectives, duals and params in generated Concert classes. */
class ConcertAlgebraTest {
  /** Its trees cost 5, 9 and 10. Only the first has two links at the root. */
  private static final String TRIANGLE =
      """
      root r
      node a required
      node b required
      edge r -- a cost 2
      edge r -- b cost 3
      edge a -- b cost 7
      """;

  private static final String COST = "sum((i, j) in A) cost[i, j] * x[i, j]";

  private static final String PORTS =
      TRIANGLE
          + """
          param ports = 1
          lazy constraint fan[j in V]: sum(k in succ[j]) x[j, k] <= ports
          """;

  /** One row of each sense binds, and no other basis is optimal: u = 1.5, v = 2.5, w = 3.5. */
  private static final String BLEND =
      TRIANGLE
          + """
          var u >= 0
          var v >= 0
          var w >= 0
          constraint least: u + v >= 4
          lazy constraint most: 2 * u <= 3
          constraint tie: w - v == 1
          """;

  private static final String BLEND_COST = "(u + 3 * v + 2 * w)";

  private static final String RUNAWAY = TRIANGLE + "var t\nminimize " + COST + " + t\n";

  private record Case(String text, String method) {
    Model on(String solver) {
      return Models.load(text, method.formatted(solver));
    }
  }

  private static final Map<String, Case> CASES =
      Map.ofEntries(
          Map.entry("plain", new Case(TRIANGLE, "F1-DL on %s")),
          Map.entry("lazy", new Case(PORTS, "F1-DL on %s")),
          Map.entry("lazyWithCuts", new Case(PORTS, "DCF on %s")),
          Map.entry("namedParams", new Case("model Params\n" + PORTS, "auto on %s")),
          Map.entry("namedProgram", new Case("model Program\n" + PORTS, "auto on %s")),
          Map.entry(
              "least", new Case(BLEND + "minimize " + COST + " + " + BLEND_COST, "EDCF on %s")),
          Map.entry(
              "most", new Case(BLEND + "maximize " + COST + " - " + BLEND_COST, "EDCF on %s")),
          Map.entry(
              "leastLp",
              new Case(BLEND + "minimize " + COST + " + " + BLEND_COST, "DCF on %s relaxed")),
          Map.entry(
              "mostLp",
              new Case(BLEND + "maximize 30 - " + COST + " - " + BLEND_COST, "EDCF on %s relaxed")),
          Map.entry("runaway", new Case(RUNAWAY, "F1-DL on %s")),
          Map.entry("runawayLp", new Case(RUNAWAY, "F1-DL on %s relaxed")),
          Map.entry(
              "runawayInteger",
              new Case(TRIANGLE + "var k integer >= 0\nmaximize k\n", "DCF on %s")),
          Map.entry(
              "runawayWithoutTree",
              new Case(RUNAWAY + "constraint cheap: " + COST + " <= 4\n", "F1-DL on %s")),
          Map.entry(
              "heldLazily", new Case(RUNAWAY + "lazy constraint held: t >= -2\n", "F1-DL on %s")));

  @TempDir static Path folder;
  private static GeneratedClasses classes;

  /** Notes the calls that leave no trace in the answer. */
  @SuppressWarnings("serial") // IBM's class is serializable.
  private static final class Watched extends IloCplex {
    final List<IloConstraint> lazyRows = new ArrayList<>();
    final Map<IloNumVar, Double> start = new HashMap<>();

    Watched() throws IloException {}

    @Override
    public IloConstraint addLazyConstraint(IloConstraint row) throws IloException {
      lazyRows.add(row);
      return super.addLazyConstraint(row);
    }

    @Override
    public int addMIPStart(IloNumVar[] variables, double[] values) throws IloException {
      for (int j = 0; j < variables.length; j++) {
        start.put(variables[j], values[j]);
      }
      return super.addMIPStart(variables, values);
    }
  }

  @BeforeAll
  static void generate() throws IOException {
    Map<String, Model> models = new TreeMap<>();
    CASES.forEach((name, one) -> models.put(name, one.on("cplex")));
    classes = new GeneratedClasses(folder, models);
  }

  @AfterAll
  static void unload() throws IOException {
    classes.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"lazy", "lazyWithCuts"})
  void lazyRowsGoToThePoolAndHold(String model) throws Exception {
    Watched cplex = new Watched();
    assertOptimal(solve(build(model, cplex)), "9");
    assertThat(cplex.lazyRows).hasSize(3);
    assertOptimal(classes.solve(model), "9");
  }

  @Test
  void anEarlierTreeBecomesAMipStart() throws Exception {
    Solution path = classes.solve("lazy");
    Watched cplex = new Watched();
    Object program = build("plain", cplex);
    assertOptimal(solve(program, SolveOptions.defaults().withStart(path)), "5");
    assertThat(cplex.start)
        .containsEntry(arc(program, "r", "a"), 1.0)
        .containsEntry(arc(program, "a", "b"), 1.0)
        .containsEntry(arc(program, "r", "b"), 0.0);
  }

  @ParameterizedTest
  @CsvSource({"least, 21", "most, -6"})
  void anOwnObjectiveIsMinimizedOrMaximized(String model, String optimum) throws Exception {
    IloCplex cplex = new IloCplex();
    Object program = build(model, cplex);
    for (Solution solution : List.of(classes.solve(model), solve(program), solve(program))) {
      assertOptimal(solution, optimum);
      assertThat(solution.isMaximized()).isEqualTo(model.equals("most"));
      assertThat(solution.value("w")).isEqualByComparingTo("3.5");
    }
    assertThat(cplex.getObjValue()).isCloseTo(Double.parseDouble(optimum), within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"leastLp, 21, 1", "mostLp, 9, -1"})
  void aRelaxationHasTheValuesAndDualsOfTheEmbeddedSolvers(String model, double bound, int sign)
      throws Exception {
    IloCplex cplex = new IloCplex();
    Object program = build(model, cplex);
    assertThat(cplex.isMIP()).isFalse();
    for (Solution lp :
        List.of(
            Models.solve(CASES.get(model).on("scip")),
            Models.solve(CASES.get(model).on("highs")),
            classes.solve(model),
            solve(program))) {
      assertThat(lp.bound().orElseThrow().doubleValue()).isCloseTo(bound, within(1e-5));
      assertThat(only(lp.values(), "u", "v", "w"))
          .containsExactly(new double[] {1.5, 2.5, 3.5}, within(1e-6));
      assertThat(lp.value("x", "r", "b").doubleValue()).isCloseTo(1, within(1e-6));
      assertThat(only(lp.duals(), "least", "most", "tie"))
          .containsExactly(new double[] {5 * sign, -2 * sign, 2 * sign}, within(1e-6));
    }
  }

  @Test
  void aRelaxationThatTheCallerMakesIntegerHasNoDuals() throws Exception {
    IloCplex cplex = new IloCplex();
    Object program = build("leastLp", cplex);
    cplex.add(cplex.boolVar("mine"));
    Solution solution = solve(program);
    assertThat(solution.bound().orElseThrow().doubleValue()).isCloseTo(21, within(1e-5));
    assertThat(solution.duals()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"runaway", "runawayLp", "runawayInteger"})
  void anUnboundedProgramIsCalledUnbounded(String model) throws Exception {
    for (Solution solution : List.of(classes.solve(model), solve(build(model, new IloCplex())))) {
      assertThat(solution.status())
          .isEqualTo(Models.solve(CASES.get(model).on("scip")).status())
          .isNotEqualTo(Status.INFEASIBLE);
      assertThat(solution.bound()).isEmpty();
      assertThat(solution.toString()).contains("unbounded");
    }
  }

  @Test
  void unboundednessThatOnlyCplexSeesIsNoIterationLimit() throws Exception {
    IloCplex unbounded =
        new IloCplex() {
          @Override
          public IloCplex.Status getStatus() {
            return IloCplex.Status.Unbounded;
          }
        };
    Object program = build("plain", unbounded);
    assertThatThrownBy(() -> solve(program))
        .cause()
        .isInstanceOf(SolverException.class)
        .hasMessageContaining("unbounded");
  }

  @Test
  void aFreeVariableAloneIsNotUnboundedness() throws Exception {
    assertThat(classes.solve("runawayWithoutTree").status()).isEqualTo(Status.INFEASIBLE);
    assertOptimal(classes.solve("heldLazily"), "3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"lazy", "namedParams", "namedProgram"})
  void buildTakesParamsAndAnotherProblem(String model) throws Exception {
    Class<?> type = classes.get(model);
    Problem longer =
        Problem.builder("Longer")
            .root("r")
            .node(Node.named("a").required())
            .node(Node.named("b").required())
            .edge("r", "a", 12)
            .edge("r", "b", 13)
            .edge("a", "b", 17)
            .build();
    Object params = type.getMethod("params").invoke(null);
    Object twoPorts = params.getClass().getMethod("withPorts", Number.class).invoke(params, 2);
    Class<?> paramsType = twoPorts.getClass();

    assertOptimal(solve(build(model, new IloCplex())), "9");
    assertOptimal(
        solve(
            type.getMethod("build", IloCplex.class, Problem.class)
                .invoke(null, new IloCplex(), longer)),
        "29");
    assertOptimal(
        solve(paramsType.getMethod("build", IloCplex.class).invoke(twoPorts, new IloCplex())), "5");
    assertOptimal(
        solve(
            paramsType
                .getMethod("build", IloCplex.class, Problem.class)
                .invoke(twoPorts, new IloCplex(), longer)),
        "25");
  }

  private static void assertOptimal(Solution solution, String objective) {
    assertThat(solution.status()).as("%s", solution).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective().orElseThrow()).isEqualByComparingTo(objective);
  }

  /** Returns the one value of each of these families. */
  private static double[] only(Map<String, List<IndexedValue>> byFamily, String... families) {
    assertThat(byFamily).containsKeys(families);
    return Arrays.stream(families)
        .mapToDouble(name -> byFamily.get(name).get(0).value().doubleValue())
        .toArray();
  }

  private static IloNumVar arc(Object program, String from, String to)
      throws ReflectiveOperationException {
    return (IloNumVar) ((Variables<?>) program.getClass().getField("x").get(program)).of(from, to);
  }

  private static Object build(String model, IloCplex cplex) throws ReflectiveOperationException {
    return classes.get(model).getMethod("build", IloCplex.class).invoke(null, cplex);
  }

  private static Solution solve(Object program) throws ReflectiveOperationException {
    return solve(program, SolveOptions.defaults());
  }

  private static Solution solve(Object program, SolveOptions options)
      throws ReflectiveOperationException {
    return (Solution)
        program.getClass().getMethod("solve", SolveOptions.class).invoke(program, options);
  }
}
