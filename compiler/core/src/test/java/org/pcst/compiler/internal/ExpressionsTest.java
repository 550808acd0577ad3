package org.pcst.compiler.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcst.compiler.internal.names.Overrides;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;

/** Choices, conditions, text and functions, outside algebra. */
class ExpressionsTest {
  private static final String SITES =
      """
      id,kind,size,region,home,paved,since
      007,a,5,North,North,yes,2021-03-01
      008,a,2,South,North,no,2019-12-31
      009,b,,North,South,,2020-01-01
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          if two > 1 then 10 else 20                            | 10
          if two > 2 then 10 else if two > 1 then 20 else 30    | 20
          if two > 1 then if two > 2 then 1 else 2 else 3       | 2
          1 + 2 * if two == 2 then 3 else 4 + 100               | 7
          if two < 2 then 0 else two > 1                        | 1
          if two > 1 then 7 else 0 > 1                          | 7
          if two == 2 then 1 else 1 / (two - 2)                 | 1
          if not two > 2 and (two in 1..3) then 5 else 6        | 5
          if not two then two else two * two                    | 4
          two > 1                                               | 1
          1 < two < 2                                           | 0
          not two                                               | 0
          two > 5 and 1 / (two - 2) > 0                         | 0
          two < 5 or log(two - 2) > 0                           | 1
          10 * (two in {1, 2.0}) + (two not in {-2})            | 11
          max(two > 1, not two)                                 | 1
          true + true + false                                   | 2
          "a" + two * 0.25 == "a0.5"                            | 1
          (if two > 1 then "x" else "y") + "z" == "xz"          | 1
          log(two)                                              | 0.693147181
          exp(two)                                              | 7.389056099
          exp(log(two))                                         | 2
          floor(log(1000) / log(10))                            | 3
          """)
  void haveOneValueInAnAttributeAParamAFieldAndAnOverride(String expression, BigDecimal value) {
    Problem problem =
        problem(
            """
            param two = 2
            param same = EXPRESSION
            param given = 0
            node a profit EXPRESSION penalty same cost given
            nodes from "t.csv" { profit = EXPRESSION }
            """
                .replace("EXPRESSION", expression),
            Map.of("given", expression));
    Node node = problem.node("a");
    assertThat(List.of(node.profit(), node.penalty(), node.cost(), problem.node("009").profit()))
        .usingElementComparator(BigDecimal::compareTo)
        .containsOnly(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          where = kind == "a" and size > 3                      | 007
          where = kind == "b" or size > 3                       | 007 009
          where = if kind == "b" then false else size < 3       | 008
          where = region in {"South", "East"}                   | 008
          where = id not in {7, 9}                              | 008
          where = region == home                                | 007
          where = region == wanted                              | 007 009
          where = region + home == "NorthSouth"                 | 009
          where = since >= "2020"                               | 007 009
          where = not paved                                     | 008 009
          id = "houses-" + id                                   | houses-007 houses-008 houses-009
          id = "town-" + row                                    | town-1 town-2 town-3
          id = region + "-" + id                                | North-007 South-008 North-009
          id = region + home                                    | NorthNorth SouthNorth NorthSouth
          id = id + 10                                          | 17 18 19
          id = (id)                                             | 7 8 9
          id = if paved then id else kind + row                 | 007 a2 b3
          """)
  void readCellsAsTextOrAsNumbers(String field, String names) {
    Problem problem =
        problem("param wanted = \"North\"\nnodes from \"t.csv\" { " + field + " }", Map.of());
    assertThat(problem.nodes()).extracting(Node::name).containsExactly(names.split(" ", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          node a profit if 1 > 0 then 1 else rat                | unknown param rat
          node a profit if 1 > 0 then 1 else sqr(2)             | did you mean sqrt?
          node a profit if 1 > 0 then 1                         | an `if` needs both branches
          node a profit if 1 > 0 1 else 2                       | a choice is written
          node a profit if 1 = 0 then 1 else 2                  | a comparison is written with `==`
          node a profit log(0)                                  | the logarithm of zero
          node a profit log(8, 2)                               | log(x) / log(10)
          node a profit exp(1000)                               | too large to compute
          node a profit wanted                                  | found the text "North"
          node a profit if wanted then 1 else 2                 | wanted != ""
          nodes from "t.csv" { where = region }                 | region != ""
          nodes from "t.csv" { where = size > 0 and region }    | region != ""
          nodes from "t.csv" { where = kind = "a" }             | a comparison is written with `==`
          nodes from "t.csv" { where = region in {North} }      | unknown column or param North
          nodes from "t.csv" { where = size > id }              | column size, found nothing
          nodes from "t.csv" { where = kind + size > 3 }        | column kind, found `a`
          nodes from "t.csv" { profit = id + kind }             | column kind, found `a`
          nodes from "t.csv" { id = id + size }                 | adds numbers in an earlier one
          """)
  void explainAMistake(String line, String message) {
    Compilation compilation = compile("param wanted = \"North\"\n" + line, Map.of());
    assertThat(compilation.model()).isEmpty();
    assertThat(Models.render(compilation)).contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"South|South", "\"So\" + \"uth\"|South", "Upper Town|Upper Town", "007|007"})
  void aTextParamIsOverriddenWithOrWithoutQuotes(String given, String text) {
    Problem problem =
        problem(
            "param at = \"North\"\nnodes from \"t.csv\" { id = at + row }", Map.of("at", given));
    assertThat(problem.nodes().get(0).name()).isEqualTo(text + 1);
  }

  @Test
  void aLineGoesOnBesideAConnective() {
    Problem problem =
        problem(
            """
            param late = if 1 > 2
              then 10
              else 20
            param early = if 1 < 2 and
              2 < 3 then
              30 else
              40
            nodes from "t.csv" {
              where = kind == "a"
                and size > 3
              profit = if paved
                then late
                else 0
              penalty = if not paved then
                0 else
                early
              at = if paved then (1, 2) else geo(3, 4)
            }
            node if
            node then
            node else
            cluster K {
              if
              then
              else
            }
            """,
            Map.of());
    assertThat(problem.node("007").profit()).isEqualByComparingTo("20");
    assertThat(problem.node("007").penalty()).isEqualByComparingTo("30");
    assertThat(problem.node("007").position().orElseThrow().y()).isEqualTo(2);
    assertThat(problem.clusters().get(0).members()).containsExactly("if", "then", "else");
  }

  @Test
  void aParamInABranchNotTakenCountsAsUsed() {
    assertThat(
            compile("param a = 1\nparam b = 2\nnode x required cost if a then a else b", Map.of())
                .diagnostics())
        .isEmpty();
  }

  @Test
  void aPartThatIsPassedOverLeavesLaterRandomNumbersAlone() {
    String model = "node a profit 0 * (%s and random(1, 9) > 0) + random(1, 1000000)";
    assertThat(problem(model.formatted("false"), Map.of()).node("a").profit())
        .isEqualTo(problem(model.formatted("true"), Map.of()).node("a").profit());
  }

  @Test
  void aChoiceKeepsAShareAndSetsAnOption() {
    Model model =
        Models.valid(
            compile(
                """
                param rich = true
                node a profit 8
                quota if rich then 50% else 3
                solve with F1-DL { reduce = not rich, seed = if rich then 4 else 5 }
                """,
                Map.of()));
    assertThat(model.problem().quotas().get(0).amount()).isEqualByComparingTo("4");
    assertThat(model.options().seed()).isEqualTo(4);
  }

  @Test
  void theDeepestChoiceIsEvaluatedAndADeeperOneRefused() {
    String deepest = "(if false then 0 else ".repeat(100) + "7" + ")".repeat(100);
    assertThat(problem("node a profit " + deepest, Map.of()).node("a").profit())
        .isEqualByComparingTo("7");
    assertThat(Models.render(compile("node a profit if true then 0 else " + deepest, Map.of())))
        .contains("too many");
  }

  @Test
  void textCannotGrowWithoutEnd() {
    StringBuilder model = new StringBuilder("node a\nparam p0 = \"text\"\n");
    for (int i = 1; i < 60; i++) {
      model.append("param p%d = p%d + p%<d\n".formatted(i, i - 1));
    }
    assertThat(Models.render(compile(model.toString(), Map.of()))).contains("too many characters");
  }

  private static Problem problem(String model, Map<String, String> params) {
    return Models.valid(compile(model, params)).problem();
  }

  private static Compilation compile(String model, Map<String, String> params) {
    return Models.compile(
        Map.of("test.pcst", model.getBytes(UTF_8), "t.csv", SITES.getBytes(UTF_8)),
        new Overrides(params, null, null, false, UnaryOperator.identity()));
  }
}
