package org.pcst.compiler.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.pcst.compiler.internal.names.Overrides;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.syntax.ModelParser;
import org.pcst.compiler.internal.syntax.Statement;
import org.pcst.testing.Folders;
import org.pcst.testing.ModelText;
import org.pcst.testing.RandomRules;

/** Damaged input gives a model or an error that can be shown, and never an exception. */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("pcst.fuzzRounds", 2000);
  private static final List<String> PIECES =
      List.of(
          "\"",
          "(",
          ")",
          "{",
          "}",
          "[",
          "]",
          ",",
          ";",
          "\t",
          "\n",
          "\r",
          " ",
          "-",
          "%",
          "/*",
          "..",
          ":",
          "=",
          "0",
          "-1",
          "1e400",
          "1e-400",
          "1e9999999999",
          "2147483648",
          "99999999999999999999",
          "0.0000000001",
          "NaN",
          "é",
          "\uFEFF",
          "\uD83D\uDE00",
          "\\",
          "root",
          "sum",
          "random(",
          "geo(",
          "END",
          "/ 0");
  private static final String TABLE =
      "Towns\nname;people;region;lon;lat\nA;1.200,5;North;9,1;36,7\n\"B; b\";30;North;9,5;36,1\nC;7;South;10;35\n";
  private static final String TABLE_MODEL =
      """
      param unit = 10
      nodes from "t.csv" { id = name, profit = ceil(people / unit), cluster = region, at = geo(lon, lat) }
      edges nearest 2 cost round(distance)
      each node penalty random(1, 9)
      each cluster quota 50%
      seed 3
      solve with lagrangian(R2, SGA6) { iterations = 10 }
      """;

  @Test
  void models() throws IOException {
    List<String> seeds =
        new ArrayList<>(
            List.of(TABLE_MODEL, Files.readString(Models.resource("cases/valley.pcst"))));
    for (Path file :
        Folders.list(Folders.checkout().resolve("models"), "{hop,subtree,tree,delay}*.pcst")) {
      seeds.add(Files.readString(file));
    }
    fuzz(seeds, text -> compile(text, TABLE));
  }

  @Test
  void rules() {
    fuzz(
        LongStream.range(0, 40)
            .mapToObj(seed -> ModelText.of(RandomRules.of(seed, 4, RandomRules.ALL)))
            .map(text -> text + "each node leaf\narc n1 -> n0 existing\nedge n0 -- n1 required\n")
            .toList(),
        text -> compile(text, TABLE));
  }

  /** A tab after the keyword sends a line through ANTLR, and moves nothing. */
  @Test
  void theShortcutForPlainEdgesReadsWhatTheGrammarDoes() {
    String edges =
        "root a\nedge a -- b cost 1\nedge b_2  -- 07 cost 2.50\r\n  edge cost -- edge cost 0\nedge 1 -- 2 cost 30\nedge x -- y cost 4\n";
    Random random = new Random(1);
    for (int round = 0; round < 10 * ROUNDS; round++) {
      String text = mutate(edges, random);
      assertThat(parse(text)).as(text).isEqualTo(parse(text.replaceAll("(?m)^( *edge) ", "$1\t")));
    }
  }

  private static String parse(String text) {
    Diagnostics diagnostics = new Diagnostics();
    List<Statement> statements =
        new ModelParser(new Source("m", null, text), diagnostics).model().statements();
    return (statements
            + " "
            + statements.stream().map(line -> line.span().end()).toList()
            + diagnostics.sorted())
        .replace('\t', ' ');
  }

  @Test
  void tables() {
    fuzz(
        List.of(TABLE, TABLE.replace(".", "").replace(',', '.').replace(';', ',')),
        text -> compile(TABLE_MODEL, text));
  }

  @Test
  void graphs() {
    fuzz(GraphFilesTest.dialects().toList(), GraphFilesTest::compile);
    String rules =
        """
        SECTION Graph
        Nodes 2
        Root 1
        Budget 5
        HopLimit 2
        A 1 2 3 4
        SECTION ProfitableVertices
        PV 2 8
        SECTION NodeWeights
        NW 1
        NW 2
        SECTION MaximumDegrees
        MD 2 1
        END
        """;
    fuzz(List.of(rules), GraphFilesTest::compile);
  }

  private static Compilation compile(String model, String table) {
    return Models.compile(
        Map.of("test.pcst", model.getBytes(UTF_8), "t.csv", table.getBytes(UTF_8)), Overrides.NONE);
  }

  private static void fuzz(List<String> seeds, Function<String, Compilation> compiler) {
    Random random = new Random(1);
    for (int round = 0; round < ROUNDS; round++) {
      String text = mutate(seeds.get(round % seeds.size()), random);
      Assertions.assertThatCode(
              () -> {
                Compilation outcome = compiler.apply(text);
                assertThat(Models.render(outcome).contains("error["))
                    .isEqualTo(outcome.model().isEmpty());
              })
          .as("%s", text)
          .doesNotThrowAnyException();
    }
  }

  private static String mutate(String seed, Random random) {
    StringBuilder text = new StringBuilder(seed);
    for (int edits = 1 + random.nextInt(3); edits > 0 && text.length() > 0; edits--) {
      int at = random.nextInt(text.length());
      int from = random.nextInt(seed.length());
      switch (random.nextInt(8)) {
        case 0 -> text.setLength(at);
        case 1, 2 -> text.delete(at, at + 1 + random.nextInt(8));
        case 3 ->
            text.insert(
                at, seed.substring(from, Math.min(seed.length(), from + random.nextInt(30))));
        case 4, 5 -> text.insert(at, PIECES.get(random.nextInt(PIECES.size())));
        default -> text.replace(at, at + 1, PIECES.get(random.nextInt(PIECES.size())));
      }
    }
    return text.toString();
  }
}
