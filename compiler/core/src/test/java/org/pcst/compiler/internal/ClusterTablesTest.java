package org.pcst.compiler.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcst.compiler.internal.names.Overrides;
import org.pcst.runtime.Cluster;

/** {@code clusters from} and {@code members from}. In a case, a slash ends a line. */
class ClusterTablesTest {
  private static final String NODES =
      "id,profit,cluster\nAsh,10,North\nElm,30,North\nFir,60,South\nOak,0,\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          clusters from "t"                            | id,quota/North,40%/South,12 | North 16, South 12
          clusters from "t"                            | id;quota/North;2,5 %/South; | North 1, South
          clusters from "t" { quota = 60% }            | name/North/North/South      | North 24, South 36
          clusters from "t" { quota = share * 100% }   | id,share/North,0.25         | North 10, South
          clusters from "t" { quota = 2 * share }      | id,share/North,25%          | North 20, South
          clusters from "t" { quota = if big then share else "" } | id,big,share/North,yes,50%/South,no,9% | North 20, South
          clusters from "t"/each cluster quota 10%     | id,quota/North,5/South,     | North 5, South 6
          clusters from "t"/cluster North { Fir } quota 1 nodes | id,quota/North,50% | North 1 nodes 50, South
          members from "t"/each cluster quota 50%      | cluster,node/West,Ash/West,Fir/South,Ash | North 20, South 35, West 35
          members from "t"/each cluster quota 50%      | cluster,node,weight/North,Ash,2/West,Ash,7 | North 16, South 30, West 3.5
          members from "t"/cluster North { } quota 1 nodes quota 100% | cluster,node,weight/North,Oak,2/North,Elm,0 | North 1 nodes 12, South
          """)
  void tablesAndLinesCombine(String lines, String table, String quotas) {
    Compilation compilation = compile(lines, table);
    assertThat(Models.render(compilation)).isEmpty();
    assertThat(quotas(compilation)).isEqualTo(quotas);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          clusters from "t"                       | id,quota/North,0.4/South,1       | write quota = quota * 100%
          clusters from "t" { quota = pct }       | id,pct/North,40                  | write quota = pct%
          clusters from "t"                       | id,quota/North,10/North,20       | has another quota on line 2
          clusters from "t"                       | id,quota/Nort,40%                | did you mean North?
          clusters from "t"                       | id,quota/north,40%               | north is not the same as North
          clusters from "t"                       | id,quota/North,lots              | t:2:7: error
          clusters from "t"                       | id,quota/North,-5                | the quota -5 is out of range
          members from "t"/each cluster quota 1   | cluster,node/West,Elmm           | t:2:6: error[E201]: unknown node Elmm
          members from "t"/each cluster quota 1   | cluster,node/West,Elmm           | did you mean Elm?
          members from "t"/each cluster quota 1   | cluster,node/,Elm                | no name for `cluster`
          members from "t"/each cluster quota 1   | cluster,node/West,Elm/West,Elm   | so it counts once
          members from "t"/each cluster quota 1   | cluster,node,weight/West,Elm,    | the node's profit is its weight
          members from "t"/each cluster quota 1   | cluster,node,weight/West,Elm,-1  | the weight -1 is out of range
          members from "t"/quota 1                | cluster,node,weight/West,Elm,1   | no quota counts the weights
          members from "t"/cluster West {} quota 1 | cluster,node,weight/West,Elm,1  | no quota or objective uses the profits
          """)
  void aDoubtIsNamed(String lines, String table, String message) {
    assertThat(Models.render(compile(lines, table))).contains(message);
  }

  @Test
  void theWeightsOfARepeatedPairAreAddedWithAWarning() {
    Compilation compilation =
        compile(
            "members from \"t\"/each cluster quota 100%", "cluster,node,weight/W,Elm,2/W,Elm,3");
    assertThat(quotas(compilation)).endsWith("W 5");
    assertThat(Models.render(compilation)).contains("its weights are added up");
  }

  private static String quotas(Compilation compilation) {
    return Models.valid(compilation).problem().clusters().stream()
        .map(ClusterTablesTest::quotas)
        .collect(Collectors.joining(", "));
  }

  private static String quotas(Cluster cluster) {
    return cluster.name()
        + cluster.quotas().stream().map(quota -> " " + quota).collect(Collectors.joining());
  }

  private static Compilation compile(String lines, String table) {
    String model = "nodes from \"n\"\n" + lines.replace('/', '\n');
    return Models.compile(
        Map.of(
            "test.pcst", (model + "\nedges complete cost 1").getBytes(UTF_8),
            "n", NODES.getBytes(UTF_8),
            "t", table.replace('/', '\n').getBytes(UTF_8)),
        Overrides.NONE);
  }
}
