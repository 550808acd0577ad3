package org.pcst.compiler.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes small {@code .xlsx} files. */
final class Workbook {
  private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
  private static final String MAIN = " xmlns=\"" + SCHEMAS + "spreadsheetml/2006/main\"";
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

  private final Map<String, String> parts = new LinkedHashMap<>();
  private final StringBuilder sheets = new StringBuilder();
  private final StringBuilder relations = new StringBuilder();
  private final List<String> strings = new ArrayList<>();
  private final List<String> formats = new ArrayList<>(List.of("General"));
  private String options = "";

  /**
   * Adds a sheet, which is hidden if its name starts with {@code ~}.
   *
   * @param rows a line for each row, hidden if it starts with {@code ~}, and a bar between cells. A
   *     cell is text, a number, {@code number@format}, or {@code <} and the rest of its element
   * @param merged ranges such as {@code A1:B1}
   */
  Workbook sheet(String name, String rows, String... merged) {
    int id = parts.size() + 1;
    StringBuilder xml = new StringBuilder("<worksheet" + MAIN + "><sheetData>");
    List<String> lines = rows.lines().toList();
    for (int r = 1; r <= lines.size(); r++) {
      String line = lines.get(r - 1);
      xml.append("<row r=\"" + r + (line.startsWith("~") ? "\" hidden=\"1\">" : "\">"));
      String[] cells = line.replaceFirst("^~", "").split("\\|", -1);
      for (int c = 0; c < cells.length; c++) {
        xml.append("<c r=\"" + (char) ('A' + c) + r + "\" " + cell(cells[c]) + "</c>");
      }
      xml.append("</row>");
    }
    xml.append("</sheetData><mergeCells>");
    List.of(merged).forEach(range -> xml.append("<mergeCell ref=\"" + range + "\"/>"));
    parts.put("xl/worksheets/s" + id + ".xml", xml + "</mergeCells></worksheet>");
    sheets.append(
        "<sheet name=\"%s\" state=\"%s\" sheetId=\"%s\" r:id=\"r%3$s\"/>"
            .formatted(name.replace("~", ""), name.startsWith("~") ? "hidden" : "visible", id));
    relations.append("<Relationship Id=\"r%s\" Target=\"worksheets/s%1$s.xml\"/>".formatted(id));
    return this;
  }

  /** Adds elements to the workbook's main part. */
  Workbook with(String elements) {
    options = elements;
    return this;
  }

  private String cell(String cell) {
    if (cell.isEmpty() || cell.startsWith("<")) {
      return cell.isEmpty() ? ">" : cell.substring(1);
    }
    String[] number = cell.split("@", 2);
    if (!number[0].matches("-?\\d+(\\.\\d+)?(E-?\\d+)?")) {
      strings.add("<si><t>" + cell.replaceFirst("^'", "") + "</t></si>");
      return "t=\"s\"><v>" + (strings.size() - 1) + "</v>";
    }
    formats.add(number.length > 1 ? number[1].replace("\"", "&quot;") : "General");
    return "s=\"" + (formats.size() - 1) + "\"><v>" + number[0] + "</v>";
  }

  Map<String, String> parts() {
    Map<String, String> all = new LinkedHashMap<>(parts);
    String override = "<Override PartName=\"/xl/%s.xml\" ContentType=\"" + TYPE + "%s+xml\"/>";
    all.put(
        "[Content_Types].xml",
        "<Types>"
            + override.formatted("workbook", "sheet.main")
            + override.formatted("styles", "styles")
            + override.formatted("sharedStrings", "sharedStrings")
            + "</Types>");
    all.put(
        "xl/workbook.xml",
        "<workbook%s xmlns:r=\"%sofficeDocument/2006/relationships\">%s<sheets>%s</sheets></workbook>"
            .formatted(MAIN, SCHEMAS, options, sheets));
    all.put("xl/_rels/workbook.xml.rels", "<Relationships>" + relations + "</Relationships>");
    all.put("xl/sharedStrings.xml", "<sst" + MAIN + ">" + String.join("", strings) + "</sst>");
    StringBuilder codes = new StringBuilder();
    StringBuilder styles = new StringBuilder();
    for (int i = 0; i < formats.size(); i++) {
      codes.append(
          "<numFmt numFmtId=\"%s\" formatCode=\"%s\"/>".formatted(164 + i, formats.get(i)));
      styles.append("<xf numFmtId=\"%s\"/>".formatted(164 + i));
    }
    all.put(
        "xl/styles.xml",
        "<styleSheet%s><numFmts>%s</numFmts><cellXfs>%s</cellXfs></styleSheet>"
            .formatted(MAIN, codes, styles));
    return all;
  }

  byte[] bytes() {
    return zip(parts());
  }

  static byte[] zip(Map<String, String> parts) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
