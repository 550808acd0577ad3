package org.pcst.compiler.internal.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.Position;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.Analysis;
import org.pcst.compiler.internal.Compilation;
import org.pcst.compiler.internal.Model;
import org.pcst.compiler.internal.ModelCompiler;
import org.pcst.compiler.internal.names.Overrides;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.SourceFiles;
import org.pcst.compiler.internal.symbols.Mention;
import org.pcst.compiler.internal.symbols.SymbolTable;
import org.pcst.compiler.internal.syntax.Statement;
import org.pcst.runtime.Problem;

/** One version of an open model, compiled. */
final class Document {
  private final String uri;
  private final Path path;
  private final Source source;
  private final SourceFiles.Store store;
  private final Analysis analysis;
  private final Optional<Problem> lastProblem;
  private final Map<String, List<Diagnostic>> findings;

  Document(String uri, String text, SourceFiles.Store store, @Nullable Document earlier) {
    this.uri = uri;
    this.store = store;
    path = Places.path(uri);
    // The compiler would drop a byte-order mark, and its offsets would not be the editor's.
    source = new Source(path.toString(), path, text.replaceFirst("^\uFEFF", " "));
    analysis = analyse(source.text());
    Compilation compilation = analysis.compilation();
    lastProblem =
        compilation
            .model()
            .map(Model::problem)
            .or(() -> earlier == null ? Optional.empty() : earlier.lastProblem);
    findings = Findings.byFile(uri, compilation.diagnostics());
  }

  String uri() {
    return uri;
  }

  Source source() {
    return source;
  }

  Compilation compilation() {
    return analysis.compilation();
  }

  /** Returns the problem of the latest version without errors, since half-typed text has none. */
  Optional<Problem> lastProblem() {
    return lastProblem;
  }

  Map<String, List<Diagnostic>> findings() {
    return findings;
  }

  List<Statement> statements() {
    return analysis.statements();
  }

  SymbolTable symbols() {
    return analysis.symbols();
  }

  Optional<Mention> mentionAt(Position position) {
    return symbols().at(Places.offset(source, position));
  }

  boolean reads(Path file) {
    return compilation().inputs().stream().map(Path::normalize).anyMatch(file::equals);
  }

  /** Analyses another text in this one's place. */
  Analysis analyse(String text) {
    return ModelCompiler.analyse(path, storeWith(text));
  }

  Compilation compileWith(String method) {
    return ModelCompiler.load(
        path,
        new Overrides(Map.of(), method, null, false, UnaryOperator.identity()),
        storeWith(source.text()));
  }

  private SourceFiles.Store storeWith(String text) {
    return file -> file.equals(path) ? text.getBytes(UTF_8) : store.read(file);
  }

  /** Returns the header of a table, or nothing if it cannot be read. */
  List<String> columnsOf(TableBlock table) {
    // The compiler opens no table whose line is still half typed.
    String probe = table.probe();
    return symbols()
        .columnsAt(table.pathAt())
        .or(() -> analyse(probe).symbols().columnsAt(probe.indexOf('"')))
        .orElse(List.of());
  }
}
