package org.pcst.compiler.internal.data;

import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.SourceFiles;
import org.pcst.compiler.internal.source.Span;

/**
 * How to read a file as a table. Its content decides whether it is text or a workbook.
 *
 * @param encoding null if it must be found out
 * @param sheet null if it must be found out
 */
public record TableFile(Table.Format format, @Nullable Charset encoding, @Nullable Sheet sheet) {
  public static final TableFile DETECTED = new TableFile(Table.Format.DETECTED, null, null);

  private static final String ZIP = "504b0304";
  private static final String COMPOUND_FILE = "d0cf11e0";
  private static final Pattern MARKUP =
      Pattern.compile("(?i)\\s*<(?:\\?xml|!doctype|html|table)\\b");

  /**
   * A sheet as a model names it.
   *
   * @param number its place among the tabs from 1, or 0 if the model gives a name
   */
  public record Sheet(String name, int number, Span span) {}

  /** Returns the table of a file beside a model, or null after an error. */
  public @Nullable Table read(
      SourceFiles files, Span namedAt, String path, Wanted wanted, Diagnostics diagnostics) {
    SourceFiles.Bytes bytes = files.bytesBeside(namedAt, path);
    if (bytes == null) {
      return null;
    }
    byte[] content = bytes.content();
    String magic = HexFormat.of().formatHex(content, 0, Math.min(4, content.length));
    if (magic.equals(ZIP)) {
      return new WorkbookReader(bytes, namedAt, this, wanted, diagnostics).read();
    }
    if (magic.equals(COMPOUND_FILE)) {
      diagnostics.report(
          Code.UNREADABLE_WORKBOOK,
          namedAt,
          bytes.file() + " is an old .xls workbook, or one with a password",
          "save it as .xlsx without a password, or as CSV");
      return null;
    }
    Source source = files.text(bytes, encoding, namedAt);
    if (source != null && MARKUP.matcher(source.text()).lookingAt()) {
      diagnostics.report(
          Code.MALFORMED_TABLE,
          namedAt,
          bytes.file() + " holds HTML or XML",
          "if a spreadsheet program shows a table in it, save that as .xlsx or CSV");
      return null;
    }
    if (source != null && sheet != null) {
      diagnostics.report(
          Code.BAD_OPTION,
          sheet.span(),
          bytes.file() + " is text, and has no sheets",
          "drop `sheet`, or name the .xlsx file");
      return null;
    }
    return source == null ? null : TableReader.read(source, format, wanted, diagnostics);
  }
}
