package org.pcst.compiler.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Solution;
import org.pcst.runtime.Solver;
import org.pcst.runtime.Status;
import org.pcst.runtime.internal.report.Summary;
import org.pcst.testing.Folders;
import org.pcst.testing.ModelText;

/** The algebra of the models in {@code models/}, on random graphs, against enumeration. */
class AlgebraModelsTest {
  private static final int SEEDS = 12;

  /** Each model, with what it makes of a tree. */
  enum Example {
    CABLE_TYPES(List.of("demand"), List.of(), AlgebraModelsTest::cables),
    CONNECTED_FACILITY_LOCATION(
        List.of("fee", "lines", "east", "north"), List.of(), AlgebraModelsTest::facilities),
    LAYERED_HOPS(List.of(), List.of(), AlgebraModelsTest::layers),
    DEADLINES(List.of("deadline"), List.of("delay"), AlgebraModelsTest::deadlines);

    @SuppressWarnings("ImmutableEnumChecker")
    final List<String> ofNodes;

    @SuppressWarnings("ImmutableEnumChecker")
    final List<String> ofLinks;

    @SuppressWarnings("ImmutableEnumChecker")
    final ToDoubleFunction<RootedTree> value;

    Example(List<String> ofNodes, List<String> ofLinks, ToDoubleFunction<RootedTree> value) {
      this.ofNodes = ofNodes;
      this.ofLinks = ofLinks;
      this.value = value;
    }

    String text() throws IOException {
      return Files.readString(
          Folders.checkout().resolve("models/" + Summary.spelling(this) + ".pcst"));
    }

    String on(long seed) throws IOException {
      return text().replaceAll("(?m)^(root|node|edge) .*", "") + graph(new SplittableRandom(seed));
    }

    private String graph(SplittableRandom random) {
      StringBuilder text = new StringBuilder("root n0\n");
      for (int v = 1; v < 6; v++) {
        text.append(
            "node n"
                + v
                + (random.nextInt(3) == 0 ? " required" : " penalty " + random.nextInt(25)));
        for (String measure : ofNodes) {
          text.append(" " + measure + " " + random.nextInt(measure.equals("deadline") ? 18 : 5));
        }
        text.append('\n');
        for (int w = 0; w < v; w++) {
          if (w == v - 1 || random.nextInt(3) == 0) {
            text.append("edge n" + w + " -- n" + v + " cost " + random.nextInt(1, 90) / 10.0);
            ofLinks.forEach(measure -> text.append(" " + measure + " " + random.nextInt(6)));
            text.append('\n');
          }
        }
      }
      return text.toString();
    }
  }

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Solver.class)
  void everySolverMatchesEnumeration(Solver solver) throws IOException {
    for (Example example : Example.values()) {
      String method = (example == Example.LAYERED_HOPS ? "Layered" : "auto") + Models.on(solver);
      assertOptimal(example, Models.solve(Models.load(example.text(), method)));
      for (int seed = 0; seed < SEEDS; seed++) {
        assertOptimal(example, Models.solve(Models.load(example.on(seed), method)));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"F1-DL", "F3-SC", "UDCF", "EDCF { reduce = true }"})
  void theSideLinesHoldUnderAFormulation(String method) throws IOException {
    for (Example example : EnumSet.complementOf(EnumSet.of(Example.LAYERED_HOPS))) {
      for (int seed = 0; seed < SEEDS / 2; seed++) {
        assertOptimal(example, Models.solve(Models.load(example.on(seed), method)));
      }
    }
  }

  @Test
  void oneGeneratedClassSolvesEveryGraph() throws Exception {
    Map<String, Model> models = new HashMap<>();
    for (Example example : Example.values()) {
      models.put("own." + example, Models.load(example.text(), null));
      models.put(
          "concert." + example,
          Models.load(
              example.text(),
              (example == Example.LAYERED_HOPS ? "Layered" : "F1-DL") + " on cplex"));
    }
    try (GeneratedClasses classes = new GeneratedClasses(folder, models)) {
      for (String name : models.keySet()) {
        Example example = Example.valueOf(name.substring(name.indexOf('.') + 1));
        assertOptimal(example, classes.solve(name));
        for (int seed = 0; seed < SEEDS; seed++) {
          Problem bare =
              Backend.withConstraints(Models.load(example.on(seed), null).problem(), List.of());
          assertOptimal(example, classes.method(name).solve(bare));
        }
      }
    }
  }

  private static void assertOptimal(Example example, Solution solution) {
    double least = RootedTree.least(solution.problem(), example.value);
    String about =
        example
            + "\n"
            + ModelText.of(Backend.withConstraints(solution.problem(), List.of()))
            + solution;
    assertThat(solution.status())
        .as(about)
        .isEqualTo(Double.isFinite(least) ? Status.OPTIMAL : Status.INFEASIBLE);
    solution
        .objective()
        .ifPresent(
            value -> assertThat(value.doubleValue()).as(about).isCloseTo(least, within(1e-9)));
  }

  private static double cables(RootedTree tree) {
    return tree.penalties()
        + tree.members()
            .mapToDouble(
                v -> {
                  double load = tree.beyond(v).mapToDouble(w -> tree.data("demand", w)).sum();
                  double price =
                      load <= 2 ? 1 : load <= 5 ? 1.6 : load <= 12 ? 2.5 : Double.POSITIVE_INFINITY;
                  return price * tree.linkInto(v).cost().doubleValue();
                })
            .sum();
  }

  private static double facilities(RootedTree tree) {
    int[] sites = tree.members().filter(v -> tree.data("fee", v) > 0).toArray();
    double least = Double.POSITIVE_INFINITY;
    for (int choice = 0; choice < 1 << sites.length; choice++) {
      int chosen = choice;
      int[] open =
          IntStream.range(0, sites.length)
              .filter(i -> (chosen >> i & 1) == 1)
              .map(i -> sites[i])
              .toArray();
      double copper =
          IntStream.range(0, tree.problem.nodes().size())
              .filter(c -> tree.data("lines", c) > 0)
              .mapToDouble(
                  c ->
                      tree.data("lines", c)
                          * Arrays.stream(open)
                              .mapToDouble(s -> blocks(tree, c, s))
                              .min()
                              .orElse(Double.POSITIVE_INFINITY))
              .sum();
      least =
          Math.min(least, copper + Arrays.stream(open).mapToDouble(s -> tree.data("fee", s)).sum());
    }
    return tree.cost() + least;
  }

  private static double blocks(RootedTree tree, int from, int to) {
    return Stream.of("east", "north")
        .mapToDouble(axis -> Math.abs(tree.data(axis, from) - tree.data(axis, to)))
        .sum();
  }

  private static double layers(RootedTree tree) {
    return tree.members().allMatch(v -> tree.path(v).count() <= 2)
        ? tree.cost() + tree.penalties()
        : Double.POSITIVE_INFINITY;
  }

  private static double deadlines(RootedTree tree) {
    boolean inTime =
        tree.members()
            .allMatch(
                v ->
                    tree.path(v)
                                .mapToDouble(w -> tree.linkInto(w).data("delay").doubleValue() + 1)
                                .sum()
                            - 1
                        <= tree.data("deadline", v));
    return inTime ? tree.cost() + tree.penalties() : Double.POSITIVE_INFINITY;
  }
}
