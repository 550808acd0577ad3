package org.pcst.compiler.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pcst.compiler.internal.source.Code;
import org.pcst.testing.Folders;

/**
 * Each code has a file with a command, its input files and its standard error. With {@code
 * -Dpcst.rewrite} a file that differs is rewritten, and the test still fails.
 */
class DiagnosticsTest {
  private static final String EXPECTED = "=== stderr\n";

  @ParameterizedTest
  @EnumSource(Code.class)
  void matchesItsGoldenFile(Code code, @TempDir Path folder) throws IOException {
    Path golden =
        Folders.checkout()
            .resolve("compiler/cli/src/test/resources/diagnostics/" + code.id() + ".txt");
    String[] halves = Files.readString(golden).split(EXPECTED, 2);
    String[] parts = halves[0].split("(?m)^--- ", -1);
    for (int i = 1; i < parts.length; i++) {
      String[] file = parts[i].split("\n", 2);
      Files.writeString(
          folder.resolve(file[0]),
          Pattern.compile("\\\\x(..)")
              .matcher(file[1])
              .replaceAll(escape -> Character.toString(Integer.parseInt(escape.group(1), 16))),
          ISO_8859_1);
    }
    Cli.Outcome outcome = new Cli(folder).run(parts[0].substring(2).strip());
    if (Boolean.getBoolean("pcst.rewrite")) {
      Files.writeString(golden, halves[0] + EXPECTED + outcome.err());
    }
    assertThat(outcome.err()).contains("[" + code.id() + "]").isEqualTo(halves[1]);
    assertThat(outcome.code())
        .isEqualTo(
            code == Code.INFEASIBLE || code == Code.IN_CONFLICT ? 3 : code.isError() ? 1 : 0);
  }
}
