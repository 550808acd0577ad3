package org.pcst.compiler.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcst.compiler.internal.method.Catalogue;
import org.pcst.compiler.internal.names.Overrides;
import org.pcst.testing.Folders;

/** Models that state their own answer. */
class CasesTest {
  static Stream<String> exactMethods() {
    return Catalogue.methods().stream()
        .filter(entry -> entry.result().equals("MIP") || entry.result().equals("exact"))
        .map(Catalogue.Entry::name);
  }

  @ParameterizedTest
  @MethodSource("exactMethods")
  void everyTrapGivesItsAnswer(String method) throws IOException {
    assertThat(Folders.list(Models.resource("cases"), "*.pcst")).hasSizeGreaterThan(15);
    for (Path file : Folders.list(Models.resource("cases"), "*.pcst")) {
      if (method.equals("branch-and-cut") && file.endsWith("side-constraint.pcst")) {
        assertThat(ModelCompiler.load(file, Models.overrides(method)).firstError())
            .contains("cannot honour");
      } else {
        Models.assertExpectation(file, method);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "F1-DL", "EDCF"})
  void aPlannersRulesGiveTheirAnswers(String method) throws IOException {
    List<Path> folders = Folders.list(Models.resource("rules"), "*");
    assertThat(folders).hasSizeGreaterThanOrEqualTo(8);
    for (Path folder : folders) {
      Models.assertExpectation(folder.resolve("m.pcst"), method);
    }
  }

  @Test
  void theReadyModelsGiveTheirAnswersWithoutWarnings() throws IOException {
    for (Path file : Folders.list(Folders.checkout().resolve("models"), "*.pcst")) {
      Models.assertExpectation(file, null);
      assertThat(ModelCompiler.load(file, Overrides.NONE).diagnostics()).as("%s", file).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "thesis/*.pcst",
        "quota/{b*,c0[1-7]}.pcst",
        "clusters/g*",
        "steinlib-B/*",
        "pcspg-jmp/*",
        "pcspg-crr/C{0*,18*}",
        "rpcst-cologne/i101*",
        "mwcs-jmpalmk/*-500-*",
        "dialects/{es50fst11,taq0751,se03,oddwheel3}.stp"
      })
  void autoProvesThePublishedOptima(String glob) throws IOException {
    Path data = Folders.data();
    PathMatcher matcher = data.getFileSystem().getPathMatcher("glob:" + glob);
    List<String[]> rows =
        Files.readAllLines(data.resolve("optima.tsv")).stream()
            .map(line -> line.split("\t", -1))
            .filter(row -> matcher.matches(Path.of(row[0])))
            .toList();
    assertThat(rows).isNotEmpty();
    for (String[] row : rows) {
      assertThat(Models.optimum(Models.load(data.resolve(row[0]), "auto { timeLimit = 60 }")))
          .as(row[0])
          .isBetween(Double.parseDouble(row[1]) - 1e-4, Double.parseDouble(row[2]) + 1e-4);
    }
  }
}
