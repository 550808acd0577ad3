package org.pcst.compiler.internal.graph;

import java.nio.charset.Charset;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.data.Table;
import org.pcst.compiler.internal.data.TableFile;
import org.pcst.compiler.internal.names.Parameters;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.syntax.Expression;

/** What a table's block says about the form of its file. */
final class TableSettings {
  static final List<String> NAMES =
      List.of("sheet", "header", "delimiter", "decimal", "encoding", "missing");

  private static final Map<String, Character> DELIMITERS =
      Map.of(",", ',', ";", ';', "|", '|', "tab", '\t', "\\t", '\t', "space", ' ', " ", ' ');

  private final Parameters parameters;
  private final Diagnostics diagnostics;
  private final TableFile file;
  private final Set<String> missing = new HashSet<>();
  private final boolean matrix;

  /** Takes its settings out of a block's fields. */
  TableSettings(Map<String, Expression> fields, Parameters parameters, Diagnostics diagnostics) {
    this.parameters = parameters;
    this.diagnostics = diagnostics;
    Table.Format format =
        new Table.Format(
            choice(
                fields.remove("delimiter"),
                DELIMITERS,
                "\",\", \";\", \"|\", \"tab\" or \"space\""),
            choice(fields.remove("decimal"), Map.of(",", ',', ".", '.'), "\".\" or \",\""),
            headerLine(fields.remove("header")));
    file = new TableFile(format, charset(fields.remove("encoding")), sheet(fields.remove("sheet")));
    matrix = isOn(fields.remove("matrix"));
    Expression words = fields.remove("missing");
    if (words != null) {
      for (Expression word : words instanceof Expression.Tuple all ? all.items() : List.of(words)) {
        missing.add(text(word, "a cell's text, such as \"NA\""));
      }
    }
  }

  TableFile file() {
    return file;
  }

  /** Returns the texts that stand for an empty cell. */
  Set<String> missing() {
    return missing;
  }

  /** Returns whether {@code missing = ""} says that NA and its like are real names. */
  boolean takesNamesAsWritten() {
    return missing.contains("");
  }

  boolean isMatrix() {
    return matrix;
  }

  private int headerLine(@Nullable Expression setting) {
    if (setting == null) {
      return 0;
    }
    int line = parameters.evaluator().whole(setting, "the header's line", 0).orElse(1);
    return line == 0 ? Table.Format.NO_HEADER : line;
  }

  private char choice(
      @Nullable Expression setting, Map<String, Character> choices, String wording) {
    if (setting == null) {
      return 0;
    }
    int errorsBefore = diagnostics.errorCount();
    Character chosen = choices.get(text(setting, wording));
    if (chosen == null && diagnostics.errorCount() == errorsBefore) {
      diagnostics.report(
          Code.BAD_OPTION, setting.span(), "expected " + wording, "choose one of those");
    }
    return chosen == null ? 0 : chosen;
  }

  private @Nullable Charset charset(@Nullable Expression setting) {
    int errorsBefore = diagnostics.errorCount();
    String name = setting == null ? "" : text(setting, "an encoding, such as \"GBK\"");
    if (setting == null || diagnostics.errorCount() > errorsBefore) {
      return null;
    }
    try {
      // Python and R have a name of their own for UTF-8 with a byte-order mark.
      return Charset.forName(
          name.replaceFirst("(?i)^(utf)[-_]?8[-_](sig|bom)$", "UTF-8")
              .replaceFirst("(?i)^latin[-_]", "latin"));
    } catch (IllegalArgumentException e) {
      diagnostics.report(
          Code.BAD_OPTION,
          setting.span(),
          "there is no encoding called \"" + name + "\"",
          "for example: \"windows-1251\", \"ISO-8859-2\", \"GBK\" or \"Shift_JIS\"");
      return null;
    }
  }

  private TableFile.@Nullable Sheet sheet(@Nullable Expression setting) {
    if (setting == null) {
      return null;
    }
    String name = text(setting, "a sheet's name or number");
    boolean counts = !(setting instanceof Expression.Text) && name.matches("\\d{1,9}");
    return new TableFile.Sheet(name, counts ? Integer.parseInt(name) : 0, setting.span());
  }

  private boolean isOn(@Nullable Expression setting) {
    if (setting instanceof Expression.Reference word && !isParameter(word)) {
      if (Columns.TRUTHS.contains(word.name())) {
        return word.name().equals("true");
      }
      diagnostics.report(
          Code.BAD_OPTION, setting.span(), "expected true or false", "write matrix = true");
      return false;
    }
    return setting != null && parameters.evaluator().holds(setting);
  }

  private String text(Expression setting, String wording) {
    if (setting instanceof Expression.Reference word && !isParameter(word)) {
      diagnostics.report(
          Code.BAD_OPTION, setting.span(), "expected " + wording, "write it in double quotes");
      return "";
    }
    return parameters.evaluator().text(setting);
  }

  private boolean isParameter(Expression.Reference word) {
    return parameters.names().contains(word.name());
  }
}
