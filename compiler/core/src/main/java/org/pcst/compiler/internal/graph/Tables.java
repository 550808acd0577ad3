package org.pcst.compiler.internal.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pcst.compiler.internal.names.Parameters;
import org.pcst.compiler.internal.names.Resolutions;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.SourceFiles;
import org.pcst.compiler.internal.syntax.Name;
import org.pcst.compiler.internal.syntax.Statement;

/** Opens the tables and maps that a model names. */
final class Tables {
  private final SourceFiles files;
  private final GraphDraft draft;
  private final DeclaredData data;
  private final Parameters parameters;
  private final Resolutions resolutions;
  private final Diagnostics diagnostics;
  private final List<TableRows> opened = new ArrayList<>();

  Tables(
      SourceFiles files,
      GraphDraft draft,
      DeclaredData data,
      Parameters parameters,
      Resolutions resolutions,
      Diagnostics diagnostics) {
    this.files = files;
    this.draft = draft;
    this.data = data;
    this.parameters = parameters;
    this.resolutions = resolutions;
    this.diagnostics = diagnostics;
  }

  /** Returns nothing after an error. */
  Optional<TableRows> open(TableKind kind, Name path, List<Statement.Setting> block) {
    Optional<TableRows> rows =
        TableRows.open(kind, files, path, block, data, parameters, resolutions, diagnostics);
    rows.ifPresentOrElse(opened::add, draft::markIncomplete);
    return rows;
  }

  List<TableRows> opened() {
    return opened;
  }
}
