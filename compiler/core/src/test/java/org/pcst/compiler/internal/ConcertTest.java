package org.pcst.compiler.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ilog.concert.IloException;
import ilog.concert.IloLinearNumExpr;
import ilog.concert.IloNumVar;
import ilog.concert.IloNumVarType;
import ilog.cplex.IloCplex;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pcst.runtime.Solution;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.Status;
import org.pcst.runtime.Stop;
import org.pcst.runtime.mip.Variables;
import org.pcst.testing.ModelText;
import org.pcst.testing.RandomProblems;

/** What a user of {@code build(IloCplex)} may rely on. */
class ConcertTest {
  @TempDir static Path folder;
  private static GeneratedClasses classes;

  @BeforeAll
  static void generate() throws IOException {
    classes =
        new GeneratedClasses(
            folder,
            Map.of(
                "star",
                Models.load(AlgebraTest.STAR + "var spare >= 2 <= 2\n", "EDCF on cplex"),
                "fine",
                Models.load(
                    AlgebraTest.STAR
                        + "minimize sum((i, j) in A) (cost[i, j] + 0.00000001) * x[i, j]\n",
                    "EDCF on cplex"),
                "hard",
                Models.load(ModelText.of(RandomProblems.hypercube(6)), "F1-MTZ on cplex")));
  }

  @AfterAll
  static void unload() throws IOException {
    classes.close();
  }

  @Test
  void aStaleBestBoundDoesNotLoseTheProof() throws Exception {
    IloCplex stale =
        new IloCplex() {
          @Override
          public double getBestObjValue() {
            return 8;
          }
        };
    assertThat(solve("star", stale, SolveOptions.defaults()).status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void theLargestSeedIsAccepted() throws Exception {
    assertThatThrownBy(() -> new IloCplex().setParam(IloCplex.Param.RandomSeed, Integer.MAX_VALUE))
        .isInstanceOf(IloException.class);
    assertThat(
            solve("star", new IloCplex(), SolveOptions.defaults().withSeed(Integer.MAX_VALUE))
                .status())
        .isEqualTo(Status.OPTIMAL);
  }

  @Test
  void theModelKeepsItsUnitsAndAVariableInNoRowHasAValue() throws Exception {
    IloCplex cplex = new IloCplex();
    IloNumVar stray = cplex.numVar(0, 1, IloNumVarType.Float, "stray");
    Object program = build("star", cplex);
    solve(program, SolveOptions.defaults());
    Variables<?> spare = (Variables<?>) program.getClass().getField("spare").get(program);
    assertThat(cplex.getValues(new IloNumVar[] {(IloNumVar) spare.get()})).containsExactly(2);
    assertThat(cplex.getObjValue()).isEqualTo(10);
    assertThatThrownBy(() -> cplex.getValues(new IloNumVar[] {stray}))
        .isInstanceOf(IloCplex.UnknownObjectException.class);
  }

  @Test
  void aStartThatBreaksTheUsersRowIsNotTheAnswer() throws Exception {
    IloCplex cplex = new IloCplex();
    Object program = build("star", cplex);
    Variables<?> x = (Variables<?>) program.getClass().getField("x").get(program);
    IloLinearNumExpr promised = cplex.linearNumExpr();
    promised.addTerm(1, (IloNumVar) x.of("a", "b"));
    cplex.addEq(promised, 1, "promise");
    Solution solution = solve(program, SolveOptions.defaults().withStart(classes.solve("star")));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective().orElseThrow()).isEqualByComparingTo("11");
  }

  @Test
  void theBestTreeStaysInTheUsersModel() throws Exception {
    IloCplex cplex = new IloCplex();
    Object program = build("fine", cplex);
    for (int round = 0; round < 2; round++) {
      assertThat(solve(program, SolveOptions.defaults()).objective().orElseThrow())
          .isEqualByComparingTo("3.00000003");
      assertThat(cplex.getObjValue()).isBetween(2.999, 3.001);
    }
  }

  @Test
  void theUsersAborterStaysAndStopsTheSolve() throws Exception {
    IloCplex cplex = new IloCplex();
    Object program = build("hard", cplex);
    IloCplex.Aborter mine = cplex.use(new IloCplex.Aborter());
    assertThat(solve(program, SolveOptions.defaults().withTimeLimit(Duration.ofMillis(200))).stop())
        .isEqualTo(Stop.TIME_LIMIT);
    assertThat(cplex.getAborter()).isSameAs(mine);
    assertThat(mine.isAborted()).isFalse();
    mine.abort();
    assertThat(solve(program, SolveOptions.defaults()).stop()).isEqualTo(Stop.INTERRUPTED);
    assertThat(mine.isAborted()).isTrue();
  }

  @Test
  void theUsersSolutionLimitIsNoTimeLimit() throws Exception {
    IloCplex cplex = new IloCplex();
    cplex.setParam(IloCplex.Param.MIP.Limits.Solutions, 1);
    Solution solution = solve("hard", cplex, SolveOptions.defaults());
    assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
    assertThat(solution.stop()).isEqualTo(Stop.ITERATION_LIMIT);
    assertThat(cplex.getAborter()).isNull();
  }

  private static Object build(String model, IloCplex cplex) throws ReflectiveOperationException {
    return classes.get(model).getMethod("build", IloCplex.class).invoke(null, cplex);
  }

  private static Solution solve(String model, IloCplex cplex, SolveOptions options)
      throws ReflectiveOperationException {
    return solve(build(model, cplex), options);
  }

  private static Solution solve(Object program, SolveOptions options)
      throws ReflectiveOperationException {
    return (Solution)
        program.getClass().getMethod("solve", SolveOptions.class).invoke(program, options);
  }
}
