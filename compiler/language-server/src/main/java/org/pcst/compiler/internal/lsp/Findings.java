package org.pcst.compiler.internal.lsp;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostic;
import org.pcst.compiler.internal.source.Span;

/** The compiler's diagnostics and their fixes, in the protocol's terms. */
final class Findings {
  private Findings() {}

  /**
   * Returns the diagnostics by URI. The model always has an entry, so that old ones are cleared.
   */
  static Map<String, List<org.eclipse.lsp4j.Diagnostic>> byFile(
      String modelUri, List<Diagnostic> diagnostics) {
    Map<String, List<org.eclipse.lsp4j.Diagnostic>> files = new LinkedHashMap<>();
    files.put(modelUri, new ArrayList<>());
    Path model = Places.path(modelUri);
    for (Diagnostic reported : diagnostics) {
      Diagnostic diagnostic = reported.inEditor();
      Path file = diagnostic.span().source().path();
      // A file of formulations alone cannot be solved, but it is a fine thing to edit.
      if (diagnostic.code() != Code.ONLY_FORMULATIONS) {
        files
            .computeIfAbsent(
                file == null || file.equals(model) ? modelUri : file.normalize().toUri().toString(),
                unused -> new ArrayList<>())
            .add(convert(diagnostic));
      }
    }
    return files;
  }

  static List<CodeAction> fixes(Document document, Range selection) {
    int start = Places.offset(document.source(), selection.getStart());
    int end = Places.offset(document.source(), selection.getEnd());
    List<CodeAction> fixes = new ArrayList<>();
    for (Diagnostic diagnostic : document.compilation().diagnostics()) {
      Span span = diagnostic.span();
      if (diagnostic.replacement() != null
          && Objects.equals(span.source().path(), document.source().path())
          && span.start() <= end
          && start <= span.end()) {
        CodeAction fix = new CodeAction("Change to " + diagnostic.replacement());
        fix.setKind(CodeActionKind.QuickFix);
        fix.setIsPreferred(true);
        fix.setDiagnostics(List.of(convert(diagnostic)));
        fix.setEdit(
            new WorkspaceEdit(
                Map.of(
                    document.uri(),
                    List.of(new TextEdit(Places.range(span), diagnostic.replacement())))));
        fixes.add(fix);
      }
    }
    return fixes;
  }

  private static org.eclipse.lsp4j.Diagnostic convert(Diagnostic diagnostic) {
    Span span = diagnostic.span();
    return new org.eclipse.lsp4j.Diagnostic(
        Places.range(span.source().path() == null ? span.source().span(0, 0) : span),
        diagnostic.message() + "\nhint: " + diagnostic.hint(),
        diagnostic.code().isError() ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
        "pcst",
        diagnostic.code().id());
  }
}
