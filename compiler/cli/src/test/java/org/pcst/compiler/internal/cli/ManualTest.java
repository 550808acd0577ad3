package org.pcst.compiler.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pcst.compiler.internal.method.Catalogue;
import org.pcst.compiler.internal.source.Code;
import org.pcst.testing.Folders;

/** Holds the README, the manual and the ready models to the product. */
class ManualTest {
  /** A block of {@code pcst} is a whole model. One of {@code csv NAME} is a file beside it. */
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(pcst|csv (\\S+))\n(.*?)^```");

  private static final Pattern EXPECTATION = Pattern.compile("// expect: (\\w+) ?(\\S*)");

  static Stream<Path> pages() {
    return Stream.concat(
        Stream.of(Folders.checkout().resolve("README.md")),
        Folders.list(Folders.checkout().resolve("docs"), "*.md").stream());
  }

  static List<Path> models() {
    return Folders.list(Folders.checkout().resolve("models"), "*.pcst");
  }

  @ParameterizedTest
  @MethodSource("pages")
  void examplesGiveTheirAnswersAndLinksLeadSomewhere(Path page, @TempDir Path folder)
      throws IOException {
    Cli cli = new Cli(folder);
    String text = Files.readString(page);
    Matcher block = BLOCK.matcher(text);
    while (block.find()) {
      if (block.group(2) == null) {
        assertAnswer(cli, block.group(3));
      } else {
        cli.write(block.group(2), block.group(3));
      }
    }
    assertThat(
            Pattern.compile("\\]\\((?!http|#)([^)#]+)")
                .matcher(text)
                .results()
                .map(link -> page.resolveSibling(link.group(1))))
        .allMatch(Files::exists);
  }

  @ParameterizedTest
  @MethodSource("models")
  void readyModelsGiveTheirAnswers(Path model, @TempDir Path folder) throws IOException {
    assertAnswer(new Cli(folder), Files.readString(model));
  }

  @Test
  void everyCodeAndMethodIsListed() throws IOException {
    Path docs = Folders.checkout().resolve("docs");
    assertThat(Files.readString(docs.resolve("diagnostics.md")))
        .contains(Stream.of(Code.values()).map(Code::id).toList());
    assertThat(Files.readString(docs.resolve("methods.md")))
        .contains(Catalogue.methods().stream().map(Catalogue.Entry::name).toList());
  }

  private static void assertAnswer(Cli cli, String model) throws IOException {
    Matcher expected = EXPECTATION.matcher(model);
    assertThat(expected.find()).as("this states its answer:%n%s", model).isTrue();
    cli.write("m.pcst", model);
    Cli.Outcome outcome = cli.run("solve m.pcst --json");
    if (expected.group(1).equals("infeasible")) {
      assertThat(outcome.code()).as(model).isEqualTo(3);
      return;
    }
    assertThat(outcome.err()).as(model).isEmpty();
    assertThat(outcome.out())
        .as(model)
        .contains(
            "\"status\":\"" + expected.group(1) + "\"", "\"objective\":" + expected.group(2) + ",");
  }
}
