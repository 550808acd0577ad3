package org.pcst.compiler.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcst.compiler.internal.names.Overrides;

class GraphFilesTest {
  static final String CLEAN =
      """
      33D32945 STP File, STP Format Version 1.0
      SECTION Comment
      Name "path"
      END
      SECTION Graph
      Nodes 4
      Edges 3
      E 1 2 3
      E 2 3 4
      E 3 4 9
      END
      SECTION Terminals
      Terminals 3
      RootP 1
      TP 3 8.5
      TP 4 2
      END
      EOF
      """;

  static Stream<String> dialects() {
    return Stream.of(
        CLEAN,
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace(' ', '\t'),
        CLEAN.toLowerCase(Locale.ROOT),
        CLEAN.substring(CLEAN.indexOf("SECTION")),
        CLEAN.replace("E 1 2 3", "# a remark\nE 1 2 3"),
        CLEAN.replace("Comment\nName \"path\"", "Comments\nName: “path”\nRemark"),
        CLEAN.replace("END\nSECTION T", "SECTION T"),
        CLEAN
            .replace("RootP 1\n", "")
            .replace("Nodes 4", "Nodes 4\nRoot 1")
            .replace("Terminals 3", "Terminals 2"),
        CLEAN.replace(
            "EOF", "SECTION Coordinates\nDD 1 0 0\nDD 2 1 0\nDD 3 2 0\nDD 4 3 0\nEND\nEOF"),
        CLEAN.replace("EOF", "SECTION Tree Decomposition\ns td 1 2 4\nb 1 1 2\nEND\nEOF"));
  }

  @ParameterizedTest
  @MethodSource("dialects")
  void everyDialectIsTheSameProblem(String text) {
    Model model = Models.valid(compile(text));
    assertThat(model.problem().root()).contains("1");
    assertThat(Models.optimum(model)).isEqualTo(9);
  }

  @Test
  void withoutARootTheTreeLiesAnywhere() {
    assertThat(Models.optimum(Models.valid(compile(CLEAN.replace("RootP 1", "TP 1 1")))))
        .isEqualTo(3);
  }

  @Test
  void terminalsAreRequired() {
    assertThat(
            Models.optimum(
                Models.valid(compile(CLEAN.replace("RootP 1\nTP 3 8.5\nTP 4 2", "T 2\nT 3\nT 4")))))
        .isEqualTo(13);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Obstacles 1", "Groups 2"})
  void whatWouldChangeTheProblemIsRefusedByName(String line) {
    assertThat(Models.render(compile(CLEAN.replace("Nodes 4", "Nodes 4\n" + line))))
        .contains("E502", "`" + line.substring(0, line.indexOf(' ')) + "`");
  }

  @Test
  void aFileThatIsCutShortIsRefused() {
    assertThat(compile(CLEAN.substring(0, CLEAN.indexOf("E 3 4"))).model()).isEmpty();
  }

  static Compilation compile(String text) {
    return ModelCompiler.load(Path.of("test.stp"), Overrides.NONE, file -> text.getBytes(UTF_8));
  }
}
