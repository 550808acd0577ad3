package org.pcst.compiler.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcst.compiler.internal.names.Overrides;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostic;
import org.pcst.testing.ModelText;

/** No keyword is reserved: a model means the same whatever its parts are called. */
class KeywordsAsNamesTest {
  /** Each has {@code NAME} in the places of one kind of name, at the start of a line too. */
  private static final List<String> MODELS =
      List.of(
          "model NAME\nnode a profit 1",
          "model NAME-2\nnode a profit 1",
          """
          root NAME
          node NAME profit 2 required
          node b
          node c
          edge NAME -- b cost 1
          edge b -- NAME cost 2
          edge c --
            NAME cost 3 + 1
          cluster K {
            NAME
            b,
            NAME }
          constraint c[j in { NAME, b }]: y[j] <= y[NAME] + x[NAME, b]
          """,
          """
          param NAME = 2
          param other = NAME * NAME + min(NAME - 1, 2)
          param less = NAME - 1
          seed NAME
          root r
          node r at (NAME, 0)
          node a profit NAME penalty NAME cost NAME at (0, NAME) required
          node b at (1, 1) profit 1 +
            NAME penalty other -
            NAME required
          each node cost NAME
          edge r -- a cost NAME
          edges nearest NAME cost NAME + distance
          cluster K { a, b } quota NAME
          each cluster quota NAME nodes
          quota 1 *
            NAME nodes
          var u >=
            NAME integer
          constraint c: u + sum(j in V) y[j] >=
            NAME
          solve with auto { timeLimit = NAME }
          """,
          "node a profit 1\ncluster NAME { a } quota 1\nconstraint c[j in NAME]: y[j] >= 1",
          "node a\nconstraint NAME: y[a] >= 1",
          "node a\nvar NAME[j in V] binary\nconstraint c[j in V]: y[j] <=\n NAME[j]",
          "node a\nnode b\nconstraint c[NAME in V if\n NAME != a]: y[NAME] <= sum(j in V) y[j]",
          "node a\nformulation NAME extends F1-DL {\n}\nsolve with NAME",
          "nodes from \"t.csv\" {\n profit =\n NAME\n penalty = NAME + 1 }",
          "nodes from \"t.csv\"\nedges from \"t.csv\"");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "arc",
        "budget",
        "data",
        "existing",
        "forbidden",
        "hops",
        "leaf",
        "maxDegree",
        "opening",
        "reach",
        "oneWay",
        "clusters",
        "members",
        "snap",
        "if",
        "then",
        "else",
        "and",
        "or",
        "not",
        "in",
        "log",
        "true",
        "false"
      })
  void aLaterWordIsANameLikeAnyOther(String word) {
    for (String model : MODELS) {
      assertThat(meaning(model, word))
          .as(model)
          .isEqualTo(meaning(model, "zzz").replace("zzz", word));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "arc",
        "budget",
        "data",
        "reach",
        "net",
        "sum",
        "distance",
        "and",
        "not",
        "if",
        "else"
      })
  void dataMayHaveAKeywordsName(String word) {
    String nodes = "data NAME[V]\nnode NAME NAME 2 profit NAME + 1\nquota 50% NAME";
    String edges = "data NAME[E]\nroot a\nnode b\nedge a -- b NAME 2 cost NAME\nreach 3 NAME";
    for (String model : List.of(nodes, edges)) {
      assertThat(meaning(model, word)).isEqualTo(meaning(model, "zzz").replace("zzz", word));
    }
  }

  private static String meaning(String model, String name) {
    Map<String, byte[]> files =
        Map.of(
            "test.pcst",
            model.replace("NAME", name).getBytes(UTF_8),
            "t.csv",
            ("id,from,to,cost," + name + ",root,required\nk,k,m,3,1,1,1\n").getBytes(UTF_8));
    Model loaded = Models.valid(Models.compile(files, Overrides.NONE));
    return ModelText.of(loaded.problem())
        + loaded.problem().constraints().stream().map(row -> row.terms().size()).toList()
        + loaded.warnings().stream()
            .map(Diagnostic::code)
            // An unread column that is named like a rule draws this warning, and means no more.
            .filter(code -> code != Code.DOUBTFUL_TABLE)
            .toList();
  }
}
