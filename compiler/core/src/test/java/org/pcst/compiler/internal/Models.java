package org.pcst.compiler.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.pcst.compiler.internal.names.Overrides;
import org.pcst.compiler.internal.source.Diagnostic;
import org.pcst.compiler.internal.source.SourceFiles;
import org.pcst.runtime.Solution;
import org.pcst.runtime.Solver;
import org.pcst.runtime.Status;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.cplex.CplexLocator;
import org.pcst.runtime.internal.report.Summary;
import org.pcst.testing.Folders;
import org.pcst.testing.Tools;

/** Loads and solves models in tests. */
final class Models {
  private Models() {}

  static Compilation compile(String text, String method) {
    return compile(Map.of("test.pcst", text.getBytes(UTF_8)), overrides(method));
  }

  /** Compiles {@code test.pcst} among files that are held in memory. */
  static Compilation compile(Map<String, byte[]> files, Overrides overrides) {
    return ModelCompiler.loadForJava(
        Path.of("test.pcst"),
        overrides,
        file ->
            Optional.ofNullable(files.get(file.toString()))
                .orElseThrow(() -> new NoSuchFileException(file.toString())));
  }

  static Model load(String text, String method) {
    return valid(compile(text, method));
  }

  static Model load(Path file, String method) {
    return valid(ModelCompiler.loadForJava(file, overrides(method), SourceFiles.Store.DISK));
  }

  static Solution solve(Model model) {
    return model.method().method().solve(model.problem(), model.options());
  }

  static double optimum(Model model) {
    Solution solution = solve(model);
    assertThat(solution.status()).as("%s", solution).isEqualTo(Status.OPTIMAL);
    return solution.objective().orElseThrow().doubleValue();
  }

  static double bound(Model model) {
    return solve(model).bound().orElseThrow().doubleValue();
  }

  static String render(Compilation compilation) {
    return compilation.diagnostics().stream().map(Diagnostic::render).collect(Collectors.joining());
  }

  static Path resource(String name) {
    return Folders.checkout().resolve("compiler/core/src/test/resources").resolve(name);
  }

  /** Returns a solver's spelling, and skips the test if it is not installed. */
  static String on(Solver solver) {
    if (solver == Solver.CPLEX) {
      Tools.require(CplexLocator.isAvailable(), "CPLEX");
    }
    return " on " + solver;
  }

  /** Checks a file's {@code // expect:} line. */
  static void assertExpectation(Path file, String method) throws IOException {
    Matcher expect = Pattern.compile("// expect: (\\w+) ?(\\S*)").matcher(Files.readString(file));
    assertThat(expect.find()).as("%s states its answer", file).isTrue();
    Compilation compilation = ModelCompiler.load(file, overrides(method));
    if (expect.group(1).equals("error")) {
      assertThat(compilation.model()).isEmpty();
      return;
    }
    Solution solution = solve(valid(compilation));
    assertThat(
            Summary.spelling(solution.status())
                + " "
                + solution.objective().or(solution::bound).map(Decimals::text).orElse(""))
        .as("%s with %s", file.getFileName(), method)
        .isEqualTo(expect.group(1) + " " + expect.group(2));
  }

  static Overrides overrides(String method) {
    return new Overrides(Map.of(), method, null, false, UnaryOperator.identity());
  }

  static Model valid(Compilation compilation) {
    assertThat(compilation.model()).as(() -> render(compilation)).isPresent();
    return compilation.model().orElseThrow();
  }
}
