package org.pcst.compiler.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcst.runtime.Solution;

/** Sets, indexed params and the functions over sets. */
class DefinitionsTest {
  private static final String GRAPH =
      """
      data metres[E]
      root r
      node a profit 20 required
      node b profit 5
      node c profit 15
      edge r -- a cost 4 metres 10
      edge a -- b cost 1 metres 3
      edge r -- c cost 9 metres 2
      edge b -- c cost 2 metres 7
      """;

  /** Lines, and then a formula with its value. */
  private static final String FORMULAS =
      """
      set Hubs = { j in V if profit[j] > 10 } | count(Hubs) | 2
      set Hubs = { j in V if; profit[j] > 10 }; param M = count(Hubs) * n; param W = M + 1 | W | 7
      param slack[(i, j) in A] = 2 * metres[i, j] | slack[b, c] + slack[r, a] | 34
      param len[(i, j) in E] = metres[i, j] | len[c, b] + len[b, c] | 14
      set Long = { (i, j) in E if metres[i, j] > 5 } | count((i, j) in A if (j, i) in Long) | 3
      set Shut = { (a, b), (r, c) } | sum((i, j) in Shut) cost[i, j] + ((b, a) in Shut) | 10
      set Near[j in V] = { i in succ[j] if cost[j, i] < 3 } | sum(j in N) count(Near[j]) | 4
      set Both = { i in N, k in 1..2 if profit[i] > 9 * k } | sum((i, k) in Both) k * profit[i] | 75
      set S = { 1, 4, 10 } | sum(k in S) k * k | 117
      set S = { a, c }; set T = S | max(j in T) profit[j] - min(j in T) profit[j] | 5
      set K = 2..4; param size[k in K] = (0.5, 4, 10) | size[2] + size[4] | 10.5
      param k = 7 | mod(k, 3) + mod(-k, 3) + mod(n, 2) | 4
      param k = 2 | sum(t in 0..k) pow(1.5, t) + pow(k, -2) + round(pow(n * 3, 0.5)) | 8
      node 7 profit 3; edge r -- 7 cost 1; param t = 7 | sum(j in t..7) profit[j] + cost[r, t] | 4
      param k = 7 | max(j in N, i in pred[j] if i != j) cost[i, j] * k + min(k, 2) | 65
      param k = 1 | min((i, j) in A) -cost[i, j] + count(A) + count(pred[b]) * k | -1
      param u[j in V] = profit[j] / 5; param f = n | u[a] + f | 7
      cluster Coast { b, c }; param set = 2; param lazy = 3 | count(Coast) * set * lazy | 12
      """;

  @TempDir Path folder;

  @Test
  void formulasHaveTheSameValueInterpretedAndGenerated() throws Exception {
    Map<String, Model> models = new HashMap<>();
    Map<String, Double> values = new HashMap<>();
    for (String line : FORMULAS.lines().toList()) {
      String[] parts = line.split(" \\| ", -1);
      String text = GRAPH + parts[0].replace("; ", "\n") + "\nminimize (" + parts[1] + ") * y[r]";
      for (String method : List.of("auto", "F3-SC-MTZ")) {
        Model model = Models.load(text, method);
        assertThat(Models.optimum(model)).as(line).isEqualTo(Double.parseDouble(parts[2]));
        values.put("m" + models.size(), Double.valueOf(parts[2]));
        models.put("m" + models.size(), model);
      }
    }
    try (GeneratedClasses classes = new GeneratedClasses(folder, models)) {
      for (String name : models.keySet()) {
        assertThat(classes.solve(name).objective().orElseThrow().doubleValue())
            .isEqualTo(values.get(name));
      }
    }
  }

  @Test
  void aSetIsWhatTheLineThatUsesItSees() {
    String model =
        """
        node a penalty 1
        node b penalty 1
        edge a -- b cost 5
        set All = V
        formulation Counted extends F1-MTZ {
          param size = count(All)
          var inside >= size <= size
        }
        var outside >= count(All) <= count(All)
        """;
    Solution solution = Models.solve(Models.load(model, "Counted"));
    assertThat(solution.value("inside")).as("with the artificial root").isEqualByComparingTo("3");
    assertThat(solution.value("outside")).isEqualByComparingTo("2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          constraint c: sum((i, j) in A) delay[i, j] * x[i, j] <= 3 | 10:32: unknown name delay | `data delay[E]`
          param p = 2; constraint c[j in V]: p[j] * y[j] <= 3 | 11:23: param p takes no index | param p[j in V] =
          param p[j in V] = 1; constraint c: p * y[a] <= 3 | 11:15: p takes one index, not 0 | give it a node
          param p[j in N] = 1; constraint c[j in V]: p[j] * y[j] <= 3 | 11:1: p[r] is outside the sets | `if`
          param p[j in V] = 1 / profit[j]; constraint c[j in V]: p[j] * y[j] <= 3 | 11:1: a number is undefined | `if`
          param p[j in V] = y[j] | 10:19: a variable cannot stand here | before solving
          param p[j in V] = q[j]; param q[j in V] = p[j] | 10:19: param q depends on itself | recurrence
          param p[k in 1..3] = (1, 2) | 10:22: the range has 3 numbers, and the list 2 | for example
          param p[j in V] = (1, 2) | 10:19: a list of values needs one index, over a range | for example
          param p = count(V); budget p | 11:8: param p is computed from the finished graph | without indices
          param p = 1; set p = V | 11:5: the name p is given twice | line 10
          param x[j in V] = 1 | 10:7: x is also a variable | another name
          set S = { i in V, j in V, k in V } | 10:11: a set holds single members or pairs | index it
          set S = { 1, 2.5 } | 10:14: an index is a whole number | param size
          set Hubs = N; constraint c[j in Hub]: y[j] <= 1 | 11:19: unknown set Hub | Hubs
          set S = N; constraint c: y[a] <= S | 11:23: expected a number, found the set S | count(S)
          set S = { j in V if }; constraint c[j in S]: y[j] <= 1 | 10:21: expected a number | set Hubs =
          constraint c: y[a] <= count(V, N) | 10:23: count takes one set | count(Hubs)
          constraint c: y[a] <= mod(n) | 10:23: mod takes two arguments | mod(7, 2)
          constraint c[j in V]: y[j] <= min(i in pred[j]) cost[i, j] | 10:1: min over an empty set | `if`
          minimize max((i, j) in A) x[i, j] | 10:10: the max of variables is not linear | at or above
          minimize 3 + n | 10:10: this objective has no variable | y[j]
          maximize nett | 10:10: unknown objective nett | net
          maximize net; minimize y[b] | 11:1: the objective is given twice | line 10
          lazy c: y[a] <= 1 | 10:6: expected `constraint` | lazy constraint
          minimize link[a, b] | 10:10: only an undirected formulation has | x[i, j] + x[j, i]
          set K = { "fibre", "copper" } | 10:9: none of these is a node | set Types = 1..2
          var s[t in 1..2]; constraint c[t in 1..2]: s[t] >= s[t - 1] | 11:1: there is no variable s[0] | `if`
          var k; formulation F extends DCF {; minimize k; } | 12:10: a formulation does not see k | move the `var` line
          param p = 1.05 ^ 2 | 10:16: unexpected character | pow(1.05, years)
          param p = pow(-1, 0.5) | 10:11: this power is undefined | whole exponent
          """)
  void aMistakeIsLocatedAndHasATrueHint(String lines, String error, String hint) {
    Compilation compilation = Models.compile(GRAPH + lines.replace("; ", "\n"), null);
    assertThat(compilation.firstError()).startsWith("test.pcst:" + error);
    assertThat(Models.render(compilation)).contains(hint);
  }

  @Test
  void aColumnThatNoDataDeclaresIsNamed() {
    Maps tables = new Maps().with("links.csv", "from,to,cost,delay\nr,a,1,5\n");
    String row =
        "root r\nnode a required\nconstraint c: sum((i, j) in A) delay[i, j] * x[i, j] <= 6\n";
    assertThat(tables.messages(row + "edges from \"links.csv\""))
        .contains(
            "declare `data delay[E]`, and read it in the block of \"links.csv\": delay = delay");
    assertThat(tables.optimum(row + "data delay[E]\nedges from \"links.csv\" { delay = delay }"))
        .isOne();
  }

  @Test
  void aParallelLinkThatAlgebraCannotSeeDrawsAWarning() {
    String model = GRAPH + "quota 1\nedge r -- a cost 5 metres 1\n";
    assertThat(Models.render(Models.compile(model, null))).isEmpty();
    assertThat(
            Models.render(
                Models.compile(
                    model + "constraint c: sum((i, j) in A) metres[i, j] * x[i, j] <= 5", null)))
        .contains("test.pcst:11:1: warning[W201]: algebra sees the metres of the link on line 6");
  }

  @Test
  void oneThatNothingUsesDrawsAWarning() {
    assertThat(
            Models.render(Models.compile(GRAPH + "quota 1\nset S = N\nparam p[j in V] = 1", null)))
        .contains("set S is never used", "param p is never used");
  }
}
