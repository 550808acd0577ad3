package org.pcst.compiler.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pcst.compiler.internal.emit.GeneratedFile;
import org.pcst.compiler.internal.emit.JavaEmitter;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.runtime.Auto;
import org.pcst.runtime.Conflict;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Solution;
import org.pcst.runtime.internal.model.ModelData;
import org.pcst.runtime.internal.report.ConflictText;
import org.pcst.testing.ModelText;
import org.pcst.testing.RandomRules;
import org.pcst.testing.SmallForest;

/** Conflicts of models, where a line may state many rules. */
class ConflictLinesTest {
  private static final List<String> SWEEPING =
      List.of(
          "each node maxDegree 2",
          "each node leaf",
          "constraint few: sum(j in V) y[j] <= 3",
          "constraint cheap: sum((i, j) in A) cost[i, j] * x[i, j] <= 9");

  @Test
  void theLinesAreInfeasibleAndEachIsNeeded() {
    int conflicts = 0;
    for (int seed = 0; seed < 500 * Integer.getInteger("pcst.seeds", 1); seed++) {
      Problem problem = RandomRules.of(seed, 6, RandomRules.ALL);
      // A line about one of several parallel links may mean another once its rule is gone.
      if (problem.links().stream().map(link -> Set.of(link.from(), link.to())).distinct().count()
          < problem.links().size()) {
        continue;
      }
      List<String> lines = new ArrayList<>(ModelText.of(problem).lines().toList());
      String sweeping = SWEEPING.get(seed % SWEEPING.size());
      // A rule that is stated twice is known by only one of its lines.
      if (!sweeping.startsWith("each")
          || !ModelText.of(problem).contains(sweeping.split(" ", -1)[2])) {
        lines.add(sweeping);
      }
      Conflict conflict =
          Models.solve(Models.load(String.join("\n", lines), null)).conflict().orElse(null);
      if (conflict != null) {
        conflicts++;
        Set<Integer> named =
            conflict.rules().stream()
                .map(rule -> Integer.parseInt(rule.place().orElseThrow().split(":", -1)[1]))
                .collect(Collectors.toSet());
        assertThat(conflict.isSmallest()).as("seed %s", seed).isTrue();
        assertThat(optimum(lines, named::contains)).as("seed %s", seed).isEmpty();
        for (int dropped : named) {
          assertThat(optimum(lines, line -> line != dropped && named.contains(line)))
              .as("seed %s without line %s", seed, dropped)
              .isPresent();
        }
      }
    }
    assertThat(conflicts).isGreaterThan(30);
  }

  @Test
  void ofASweepingLineOnlyTheRulesThatMatterAreNamed() {
    assertThat(
            conflict(
                "root r; node a; node b required; node c; each node leaf; budget 9;"
                    + " edge r -- a cost 1; edge a -- b cost 1; edge b -- c cost 1"))
        .containsExactly("3: node b required", "5: node a leaf");
  }

  @Test
  void parallelLinksHaveTheirOwnLines() {
    assertThat(
            conflict(
                "root r; node a required; budget 5; edge r -- a cost 9 forbidden;"
                    + " edge r -- a cost 4 forbidden; edge r -- a cost 7"))
        .containsExactly("2: node a required", "3: budget 5", "5: edge r -- a forbidden");
  }

  @Test
  void aConstraintCountsTheLinkThatIsNoLongerForbidden() {
    assertThat(
            conflict(
                "root r; node a required; node b; edge r -- a cost 100 forbidden;"
                    + " edge r -- b cost 6; edge b -- a cost 6; "
                    + SWEEPING.get(3)))
        .containsExactly("2: node a required", "7: constraint cheap");
  }

  @Test
  void theDataOfAGeneratedClassKnowsTheLines(@TempDir Path folder) throws IOException {
    Model model = Models.load("root r\nnode a required\nedge r -- a cost 5\nbudget 4", null);
    GeneratedFile file = new JavaEmitter().emit(model, "", new Diagnostics()).get(1);
    file.writeBelow(folder);
    try (InputStream in = Files.newInputStream(folder.resolve(file.path()))) {
      assertThat(new Auto().solve(ModelData.read(in).problem()).conflict().orElseThrow().rules())
          .map(rule -> rule.place().orElseThrow())
          .containsExactly("test.pcst:2:8", "test.pcst:4:1");
    }
  }

  private static List<String> conflict(String lines) {
    Solution solution = Models.solve(Models.load(lines.replace("; ", "\n"), null));
    return ConflictText.inOrder(solution.conflict().orElseThrow()).stream()
        .map(rule -> ConflictText.lineOf(rule).replace("test.pcst:", "") + ": " + rule.message())
        .toList();
  }

  /** Enumerates the model whose other lines have lost their rules. */
  private static Optional<BigDecimal> optimum(List<String> lines, IntPredicate keepsItsRules) {
    String text =
        IntStream.range(0, lines.size())
            .mapToObj(i -> keepsItsRules.test(i + 1) ? lines.get(i) : withoutRules(lines.get(i)))
            .collect(Collectors.joining("\n"));
    return SmallForest.optimum(Models.load(text, null).problem());
  }

  private static String withoutRules(String line) {
    return (line.contains("forbidden") ? line : line.replace("arc ", "edge ").replace("->", "--"))
        .replaceAll("^(budget|reach|quota|each|constraint) .*", "")
        .replaceAll(" (required|forbidden|leaf|maxDegree \\d+|quota .*)", "");
  }
}
