package org.pcst.compiler.internal.data;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.InputLimits;
import org.pcst.compiler.internal.source.SourceFiles;
import org.pcst.compiler.internal.source.Span;

/** Reads one sheet of an {@code .xlsx} workbook as a table. */
final class WorkbookReader {
  private record Fit(Sheet sheet, int score) {}

  private final SourceFiles.Bytes bytes;
  private final Span namedAt;
  private final TableFile settings;
  private final Wanted wanted;
  private final Diagnostics diagnostics;

  WorkbookReader(
      SourceFiles.Bytes bytes,
      Span namedAt,
      TableFile settings,
      Wanted wanted,
      Diagnostics diagnostics) {
    this.bytes = bytes;
    this.namedAt = namedAt;
    this.settings = settings;
    this.wanted = wanted;
    this.diagnostics = diagnostics;
  }

  /** Returns the table, or null after an error. */
  @Nullable Table read() {
    try (WorkbookArchive archive = new WorkbookArchive(bytes.content())) {
      if (archive.has("content.xml")) {
        return refuse("is an OpenDocument file", "save it as .xlsx or CSV");
      } else if (archive.has("xl/workbook.bin")) {
        return refuse("is a binary .xlsb workbook", "save it as .xlsx or CSV");
      } else if (!archive.has("xl/workbook.xml")) {
        return refuse("is a zip archive, and no workbook", "unpack it, and name the table in it");
      } else if (!archive.isWithinLimit()) {
        return tooLarge();
      }
      try {
        return read(archive, bytes.content());
      } catch (PlainWorkbook.Needed e) {
        byte[] content = archive.plain();
        try (WorkbookArchive plain = new WorkbookArchive(content)) {
          return read(plain, content);
        }
      }
    } catch (IOException | XMLStreamException | RuntimeException e) {
      // The library answers a malformed part with whatever exception it runs into.
      return refuse(
          "is damaged, or cut short", "open it in a spreadsheet program, and save it again");
    }
  }

  private @Nullable Table read(WorkbookArchive archive, byte[] content)
      throws IOException, XMLStreamException {
    ReadingOptions options = new ReadingOptions(archive.has("xl/styles.xml"), true);
    try (ReadableWorkbook workbook =
        new ReadableWorkbook(new ByteArrayInputStream(content), options)) {
      return read(new Sheets(archive), workbook.getSheets().toList());
    }
  }

  private @Nullable Table read(Sheets sheets, List<Sheet> all)
      throws IOException, XMLStreamException {
    TableFile.Sheet named = settings.sheet();
    Sheet sheet = named == null ? likeliest(sheets, all) : find(named, all);
    if (sheet == null) {
      return null;
    }
    SheetRows rows = sheets.rows(sheet, Integer.MAX_VALUE);
    if (!rows.isWithinLimit()) {
      return tooLarge();
    }
    String name = bytes.file() + "[" + sheet.getName() + "]";
    HeaderSearch.Candidate header = rows.header(settings.format(), wanted);
    if (header == null) {
      diagnostics.report(
          Code.MALFORMED_TABLE,
          namedAt,
          (rows.isEmpty() ? "" : "row " + settings.format().headerLine() + " of ")
              + name
              + " is empty",
          rows.isEmpty() ? sheetsHint(all) : "`header` is the sheet's own number of the row");
      return null;
    }
    return rows.from(header.line().start(), settings.format(), name, namedAt);
  }

  private @Nullable Sheet find(TableFile.Sheet named, List<Sheet> all) {
    List<Sheet> tabs = visible(all);
    if (named.number() > 0 && named.number() <= tabs.size()) {
      return tabs.get(named.number() - 1);
    }
    Headers names = new Headers(all.stream().map(one -> Dialect.clean(one.getName())).toList());
    int[] found = names.named(named.name());
    if (found.length == 0) {
      diagnostics.report(
          Code.BAD_OPTION,
          named.span(),
          bytes.file() + " has no sheet " + named.span().text(),
          sheetsHint(all));
      return null;
    }
    return all.get(found[0]);
  }

  /** Returns the first of the sheets whose header names the most wanted columns. */
  private Sheet likeliest(Sheets sheets, List<Sheet> all) throws IOException, XMLStreamException {
    List<Sheet> tabs = visible(all);
    List<Fit> fits = new ArrayList<>();
    int depth = Math.max(HeaderSearch.LINES, settings.format().headerLine());
    for (Sheet sheet : tabs.size() == 1 ? List.<Sheet>of() : tabs) {
      HeaderSearch.Candidate header = sheets.rows(sheet, depth).header(settings.format(), wanted);
      if (header != null && header.line().width() >= wanted.width()) {
        fits.add(new Fit(sheet, header.score()));
      }
    }
    fits.sort(Comparator.comparingInt(fit -> -fit.score()));
    if (fits.size() > 1 && isRival(fits.get(1), fits.get(0))) {
      diagnostics.report(
          Code.DOUBTFUL_TABLE,
          "sheet",
          namedAt,
          "sheet %s is read, though %s could be meant as well"
              .formatted(quoted(fits.get(0).sheet()), quoted(fits.get(1).sheet())),
          "say which between the table's braces: sheet = " + quoted(fits.get(0).sheet()));
    }
    return fits.isEmpty() ? tabs.get(0) : fits.get(0).sheet();
  }

  private static boolean isRival(Fit second, Fit best) {
    return 2 * second.score() > best.score() || best.score() == 0;
  }

  private static List<Sheet> visible(List<Sheet> all) {
    return all.stream().filter(one -> one.getVisibility() == SheetVisibility.VISIBLE).toList();
  }

  private static String sheetsHint(List<Sheet> all) {
    return "its sheets are "
        + visible(all).stream().map(WorkbookReader::quoted).collect(Collectors.joining(", "));
  }

  private static String quoted(Sheet sheet) {
    return '"' + sheet.getName() + '"';
  }

  private @Nullable Table tooLarge() {
    InputLimits.reportBytes(diagnostics, namedAt, bytes.file() + ", once unpacked");
    return null;
  }

  private @Nullable Table refuse(String fault, String hint) {
    diagnostics.report(Code.UNREADABLE_WORKBOOK, namedAt, bytes.file() + " " + fault, hint);
    return null;
  }

  /** Reads sheets by what the whole workbook says. */
  private static final class Sheets {
    private final WorkbookArchive archive;
    private final Map<String, String> parts;
    private final Map<Sheet, SheetLayout> layouts = new HashMap<>();
    private final boolean awaitsCalculation;
    private final CellTexts texts;

    Sheets(WorkbookArchive archive) throws IOException, XMLStreamException {
      this.archive = archive;
      parts = archive.parts();
      awaitsCalculation = archive.says("calcPr", "fullCalcOnLoad");
      texts = new CellTexts(archive.says("workbookPr", "date1904"));
    }

    SheetRows rows(Sheet sheet, int most) throws IOException, XMLStreamException {
      if (sheet.getId() == null) {
        throw new PlainWorkbook.Needed();
      }
      SheetLayout layout = layouts.get(sheet);
      if (layout == null) {
        layout = new SheetLayout(awaitsCalculation);
        archive.visit(parts.getOrDefault(sheet.getId(), ""), layout);
        layouts.put(sheet, layout);
      }
      if (!layout.isPlain()) {
        throw new PlainWorkbook.Needed();
      }
      try (Stream<Row> rows = sheet.openStream()) {
        return new SheetRows(rows, layout, texts, most);
      }
    }
  }
}
