package org.pcst.compiler.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcst.compiler.internal.emit.GeneratedFile;
import org.pcst.compiler.internal.emit.JavaEmitter;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.Obstacle;
import org.pcst.runtime.Obstacle.Kind;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Reach;
import org.pcst.runtime.internal.model.ModelData;
import org.pcst.runtime.internal.model.ParamTable;
import org.pcst.runtime.internal.model.Recipe;
import org.pcst.runtime.internal.model.Rule;
import org.pcst.testing.ModelText;
import org.pcst.testing.RandomRules;
import org.pcst.testing.SmallForest;

/** What the lines of a planner's rules put into the problem. */
class RuleLinesTest {
  private static final String NODES = "root a\nnode b\nnode c\ndata metres[E]\n";

  @Test
  void aProblemSurvivesItsTextAndItsCompiledData() throws IOException {
    for (int seed = 0; seed < 300; seed++) {
      Problem problem = RandomRules.of(seed, 6, RandomRules.ALL);
      String text = ModelText.of(problem);
      Problem compiled = load(text);
      assertThat(compiled.nodes()).as(text).isEqualTo(problem.nodes());
      assertThat(compiled.roots()).as(text).isEqualTo(problem.roots());
      if (problem.links().stream().noneMatch(link -> refinesAnother(link, problem))) {
        assertThat(compiled.links()).as(text).isSubsetOf(problem.links());
        assertThat(SmallForest.optimum(compiled)).as(text).isEqualTo(SmallForest.optimum(problem));
      }
      assertThat(ModelText.of(stored(problem))).isEqualTo(text);
    }
  }

  /** Returns whether this link's line may be read as a refinement of another's. */
  private static boolean refinesAnother(Link link, Problem problem) {
    List<String> ends = List.of(link.from(), link.to());
    return (link.isExisting() || link.isRequired())
        && problem.links().stream()
                .filter(other -> ends.contains(other.from()) && ends.contains(other.to()))
                .filter(other -> other.cost().compareTo(link.cost()) == 0)
                .count()
            > 1;
  }

  @Test
  void compiledDataKeepsALinksId() throws IOException {
    Link link = Link.arc("a", "b", 2).withId("R\u00fce \"7\"");
    Problem problem = Problem.builder("m").root("a").node(Node.named("b")).link(link).build();
    assertThat(stored(problem).links()).containsExactly(link);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "edge b -- a required; edge a -- b cost 2 | edge a -- b cost 2 required",
        "edge a -- b cost 2; edge a -- b existing | edge a -- b cost 0 existing",
        "edge a -- b cost 2 existing | edge a -- b cost 0 existing",
        "edge a -- b required; edge b -- a existing | edge b -- a cost 0 required existing",
        "arc a -> b existing | arc a -> b cost 0 existing",
        "arc a -> b cost 1; arc b -> a cost 2; edge a -- b forbidden"
            + " | arc a -> b cost 1 forbidden; arc b -> a cost 2 forbidden",
        "arc a -> b cost 1; arc b -> a cost 2; arc b -> a metres 4"
            + " | arc a -> b cost 1; arc b -> a cost 2 metres 4",
        "edge b -- a cost 3; arc a -> b forbidden | arc b -> a cost 3; arc a -> b cost 3 forbidden",
        "edge a -- b cost 3 metres 9; edge a -- b cost 5 metres 2"
            + " | edge a -- b cost 3 metres 9; edge a -- b cost 5 metres 2",
        "edge a -- b cost 3 metres 9; edge a -- b metres 0 | edge a -- b cost 3",
        "param rate = 2; edge a -- b cost metres * rate metres 5 + rate | edge a -- b cost 14 metres 7"
      })
  void linesDeclareAndRefineLinks(String lines, String links) {
    Model model = Models.load(NODES + lines.replace(';', '\n'), null);
    assertThat(model.problem().links()).map(Link::toString).containsExactly(links.split("; ", -1));
    assertThat(model.warnings()).isEmpty();
  }

  @Test
  void generatedLinksTakeDataAndRules() {
    assertThat(
            load("""
                data metres[E]
                node a at (0, 0)
                node b at (3, 0)
                node c at (3, 4)
                edge c -- a required
                edges complete cost 2 * metres metres 10 * distance
                """)
                .links())
        .map(Link::toString)
        .containsExactly(
            "edge a -- b cost 60 metres 30",
            "edge a -- c cost 100 required metres 50",
            "edge b -- c cost 80 metres 40");
  }

  @Test
  void eachNodeLeavesWhatANodesOwnLineSets() {
    assertThat(
            load("""
                param ports = 2
                data schools[V]
                each node required leaf maxDegree ports + 1 schools 4 opening 10 * schools
                node a maxDegree 1 schools 1
                node b forbidden opening 0
                """)
                .nodes())
        .map(Node::toString)
        .containsExactly(
            "node a profit 0 penalty 0 cost 0 required opening 10 maxDegree 1 leaf schools 1",
            "node b profit 0 penalty 0 cost 0 opening 0 forbidden maxDegree 3 leaf schools 4");
  }

  @Test
  void aClustersOwnQuotaReplacesTheUsualOneOnItsMeasure() {
    assertThat(
            load("""
                data schools[V]
                node a profit 10 schools 4
                cluster Usual { a }
                cluster Counted { a } quota 1 nodes
                cluster Taught { a } quota 3 schools quota 10% schools
                each cluster quota 50%
                each cluster quota 25% schools
                """)
                .clusters())
        .map(cluster -> cluster.quotas().toString())
        .containsExactly("[5, 1 schools]", "[1 nodes, 1 schools]", "[3 schools, 0.4 schools, 5]");
  }

  @Test
  void aLimitIsRoundedDown() {
    Problem problem = load(NODES + "param n = 2\nbudget n / 3\nreach n hops\nreach n / 3 cost");
    assertThat(problem.budget()).contains(new BigDecimal("0.666666666"));
    assertThat(problem.reaches())
        .map(Reach::toString)
        .containsExactly("reach 2 hops", "reach 0.666666666");
  }

  @Test
  void dataTooFineForItsTotalIsRounded() {
    String text =
        IntStream.range(0, 20)
            .mapToObj(
                v ->
                    "node %d\nedge a -- %1$d cost 1 metres %s\n"
                        .formatted(v, v == 0 ? "1 / 3" : "1e9"))
            .collect(Collectors.joining("", "root a\ndata metres[E]\nreach 5 metres\n", ""));
    Model model = Models.load(text, null);
    assertThat(model.problem().links().get(0).data("metres")).isEqualTo("0.333333");
    assertThat(model.warningLines()).singleElement().asString().contains("W303: the metres");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "budget 1; budget 2 | 6:1: the budget is given twice",
        "budget -1 | 5:8: the budget -1 is out of range",
        "budget 50% | 5:8: the budget is an amount, not a share",
        "reach 1 hops; reach 2 hops | 6:1: the reach in hops is given twice",
        "reach 1.5 hops | 5:7: a number of hops must be a whole number",
        "root a | 5:1: root a is given twice",
        "data metres[V] | 5:6: data metres is given twice",
        "data id[V] | 5:6: id already has a meaning",
        "node d maxDegree 1.5 | 5:18: maxDegree must be a whole number",
        "node d opening -1 | 5:16: the opening -1 is out of range",
        "node d leaf leaf | 5:13: `leaf` is given twice",
        "node d forbiden | 5:8: expected `profit`",
        "node Upper Town profit 3 | 5:12: expected `profit`",
        "node d existing | 5:8: expected `profit`",
        "each node | 5:10: expected `profit`",
        "edge a -- b | 5:12: expected `cost`, `required`, `existing` or `forbidden`",
        "edge a -- b 5 | 5:13: expected `cost`",
        "edge a -- b leaf | 5:13: expected `cost`",
        "edge a -- b cost 1 metres | 5:26: expected a number",
        "edge a -> b cost 1 | 5:8: expected `--`",
        "quota 5 of 7 | 5:9: expected the end of the line",
        "edge a -- b cost 2; edge a -- b cost 1 required forbidden | 6:29: edge a -- b is forbidden, but is required",
        "edge a -- b cost 1 required forbidden | 5:29: edge a -- b is forbidden, but is required",
        "each cluster quota 1; each cluster quota 2 | 6:14: `each cluster quota` of profit is given twice",
        "data age[E]; reach 1 metres; reach 1 age; edge a -- b cost 1 metres 1; edge a -- b cost 1 age 1"
            + " | 9:1: two links between a and b cost 1"
      })
  void aMistakeIsOneErrorAtItsPlace(String lines, String error) {
    Compilation compilation = Models.compile(NODES + lines.replace("; ", "\n"), null);
    assertThat(compilation.firstError()).startsWith("test.pcst:" + error);
    assertThat(compilation.diagnostics()).filteredOn(one -> one.code().isError()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "maximize profit, `maximize profit`",
    "budget 5, a budget",
    "reach 2 hops, a reach",
    "each node maxDegree 2, a maxDegree",
    "node d leaf, a leaf",
    "arc a -> b cost 1, an arc"
  })
  void theThesissMethodsRefuseALimitAtItsLine(String line, String rule) {
    for (String method : List.of("branch-and-cut", "HSP", "HSPI", "lagrangian(R1, SGA6)")) {
      assertThat(Models.compile(NODES + line, method).firstError())
          .startsWith("test.pcst:5:")
          .endsWith(" cannot honour " + rule);
    }
  }

  @Test
  void everyKindOfObstacleHasItsLine(@TempDir Path folder) throws IOException {
    Model model =
        Models.load(
            """
            root a
            node b required schools 1
            node c forbidden
            node d leaf
            node e maxDegree 1
            each node maxDegree 3
            edge a -- b cost 1 required
            edge a -- d cost 1 required
            edge b -- d cost 1 forbidden
            arc d -> e cost 1
            reach 9
            reach 2 hops
            budget 5
            cluster K { b } quota 1 nodes
            each cluster quota 1 schools
            constraint first: y[d] >= 1
            constraint second[j in V]: y[j] + y[e] <= 1
            data schools[V]
            """,
            null);
    Problem problem = model.problem();
    List<Link> links = problem.links();
    Map<Obstacle, Integer> lines =
        Map.ofEntries(
            at(2, Kind.REQUIRED_NODE, "b"),
            at(3, Kind.FORBIDDEN, "c"),
            at(4, Kind.LEAF, "d"),
            at(4, Kind.LEAF, null),
            at(5, Kind.MAX_DEGREE, "e"),
            at(6, Kind.MAX_DEGREE, "d"),
            at(7, Kind.REQUIRED_LINK, null),
            at(8, Kind.REQUIRED_LINK, links.get(2)),
            at(9, Kind.FORBIDDEN, links.get(3)),
            at(10, Kind.ONE_WAY, links.get(0)),
            at(11, Kind.REACH, "b"),
            at(12, Kind.REACH, Reach.hops(2)),
            at(13, Kind.BUDGET, null),
            at(14, Kind.QUOTA, problem.demands().get(0)),
            at(15, Kind.QUOTA, problem.demands().get(1)),
            at(16, Kind.CONSTRAINT, null),
            at(17, Kind.CONSTRAINT, problem.constraints().get(1)));
    GeneratedFile file = new JavaEmitter().emit(model, "", new Diagnostics()).get(1);
    file.writeBelow(folder);
    byte[] bytes = Files.readAllBytes(folder.resolve(file.path()));
    Map<String, String> stored = ModelData.read(new ByteArrayInputStream(bytes)).places();
    lines.forEach(
        (obstacle, line) -> {
          Rule rule = Rule.of(obstacle);
          assertThat(rule.placeIn(model.places()).map(Span::line)).as("%s", rule).contains(line);
          assertThat(rule.placeIn(stored).orElseThrow()).startsWith("test.pcst:" + line + ":");
        });
    assertThat(lines.keySet()).map(Obstacle::kind).contains(Kind.values());
  }

  private static Map.Entry<Obstacle, Integer> at(int line, Kind kind, Object subject) {
    return Map.entry(Backend.obstacle("", kind, subject), line);
  }

  private static Problem stored(Problem problem) throws IOException {
    byte[] bytes =
        new ModelData(problem, Map.of(), List.of(), ParamTable.EMPTY, Recipe.NONE).toBytes();
    return ModelData.read(new ByteArrayInputStream(bytes)).problem();
  }

  private static Problem load(String text) {
    return Models.load(text, null).problem();
  }
}
