package org.pcst.compiler.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostic;
import org.pcst.compiler.internal.source.InputLimits;

class WorkbooksTest {
  private static final String TOWNS = "name|penalty\nAsh|1\nElm|2";

  @Test
  void aTableIsFoundBelowAMergedTitleAndAwayFromTheEdge() {
    Workbook book =
        new Workbook()
            .sheet(
                "Towns", "|Towns of the north\n\n|Name|Penalty (EUR)\n|Ash|1\n||\n|Elm|2", "B1:C2");
    assertThat(nodes("", book).clean().penalties()).isEqualTo("Ash=1 Elm=2");
    assertThat(nodes("header = 3", book).clean().penalties()).isEqualTo("Ash=1 Elm=2");
    assertThat(nodes("header = 2", book).messages()).contains("row 2 of t[Towns] is empty");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "0.30000000000000004|0.3",
        "2.0|2",
        "1E5|100000",
        "1234567890123456789|1234567890123456789",
        "2@000|002",
        "0.4@0%|40%",
        "40@0\"%\"|40%",
        "1234.567@#,##0\\ \"days\";[Red]-0|1234.567",
        "12@0.00 DM|12",
        "44256@d\\-mmm|2021-03-01",
        "44256.5@yyyy-mm-dd hh:mm|2021-03-01 12:00",
        "<t=\"b\"><v>1</v>|TRUE",
        "<t=\"e\"><f>1/0</f><v>#DIV/0!</v>|#DIV/0!",
        "<><f>1+2</f><v>3</v>|3",
        "<t=\"str\"><f>B1</f><v>Ash</v>|Ash",
        "<t=\"inlineStr\"><is><r><t>A</t></r><r><t>sh</t></r></is>|Ash",
        "Le_x0020_Kef|Le Kef"
      })
  void aCellReadsAsItShows(String cell, String text) {
    assertThat(
            nodes("missing = \"\"", new Workbook().sheet("S", "id\n" + cell)).clean().penalties())
        .isEqualTo(text + "=0");
  }

  @Test
  void datesMayCountFrom1904() {
    Workbook book =
        new Workbook().sheet("S", "id\n42794@d-mmm").with("<workbookPr date1904=\"1\"/>");
    assertThat(nodes("", book).penalties()).isEqualTo("2021-03-01=0");
  }

  @Test
  void strictXmlDatesAsTextAndManyArrayFormulasAreRead() {
    Map<String, String> strict = book(TOWNS).parts();
    strict.replaceAll(
        (name, xml) ->
            xml.replace(
                "schemas.openxmlformats.org/officeDocument/2006",
                "purl.oclc.org/ooxml/officeDocument"));
    assertThat(Loaded.of("nodes from \"t\"", Workbook.zip(strict)).clean().penalties())
        .isEqualTo("Ash=1 Elm=2");
    assertThat(nodes("", book("id\n<t=\"d\"><v>2021-03-01</v>")).penalties())
        .isEqualTo("2021-03-01=0");
    String array = "\n<><f t=\"array\" ref=\"Z1\">B1</f><v>2</v>|<t=\"d\"><v>2021-03-01</v>";
    assertThat(nodes("id = row, penalty = p", book("p" + array.repeat(3000))).problem().nodes())
        .hasSize(3000)
        .allMatch(node -> node.penalty().intValue() == 2);
  }

  @Test
  void noiseDoesNotTipARounding() {
    Workbook book = new Workbook().sheet("S", "id|p\nA|0.30000000000000004");
    assertThat(nodes("penalty = ceil(10 * p)", book).penalties()).isEqualTo("A=3");
  }

  @Test
  void aPercentageStaysAShare() {
    byte[] book = new Workbook().sheet("S", "id|quota\nNorth|0.4@0%").bytes();
    String model = "node A profit 50\ncluster North { A }\nclusters from \"t\"";
    assertThat(Loaded.of(model, book).clean().problem().clusters())
        .hasToString("[cluster North [A] quota 20]");
  }

  @Test
  void aStoredNumberKeepsItsPointAmongTextWithCommas() {
    Workbook book = new Workbook().sheet("S", "id|penalty\nA|1.234\nB|2,5\nC|'1.234");
    assertThat(nodes("", book).clean().penalties()).isEqualTo("A=1.234 B=2.5 C=1234");
    assertThat(nodes("decimal = \",\"", book).penalties()).isEqualTo("A=1.234 B=2.5 C=1234");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "<t=\"e\"><v>#N/A</v>|missing = \"#N/A\"",
        "<><f>B2*2</f><v></v>|formula without its value",
        "<><f>B2*2</f>|formula without its value",
        "44256@d-mmm|this is a date"
      })
  void aMessageNamesTheSheetAndItsOwnRow(String cell, String hint) {
    Loaded loaded =
        nodes("", new Workbook().sheet("Towns", "Title\n\n" + TOWNS + "\n\nOak|" + cell));
    assertThat(loaded.messages()).contains("t[Towns]:7:5: error[E505]", hint);
    Diagnostic marker = loaded.doubts().get(0).inEditor();
    assertThat(marker.span()).hasToString("test.pcst:1:12");
    assertThat(marker.message()).startsWith("row 7 of t[Towns]: expected a number");
  }

  @Test
  void theZerosOfAWorkbookThatWasNeverCalculatedAreRefused() {
    Workbook book = new Workbook().sheet("S", TOWNS + "\nOak|<><f>B2*2</f><v>0</v>");
    assertThat(nodes("", book).clean().penalties()).endsWith("Oak=0");
    assertThat(nodes("", book.with("<calcPr fullCalcOnLoad=\"1\"/>")).messages())
        .contains("formula without its value");
  }

  @Test
  void theSheetIsNamedCountedOrFound() {
    byte[] book =
        new Workbook()
            .sheet("Notes", "Made for the council\nname of the author|Kim")
            .sheet("~Old", "name|penalty\nAsh|9")
            .sheet("Towns", TOWNS)
            .sheet("Links", "from|to|cost\nAsh|Elm|4")
            .bytes();
    Loaded found = Loaded.of("nodes from \"t\"\nedges from \"t\"", book).clean();
    assertThat(found.penalties() + " " + found.links()).isEqualTo("Ash=1 Elm=2 Ash-Elm=4");
    assertThat(Loaded.of("nodes from \"t\" { sheet = 2 }", book).penalties()).startsWith("Ash=1");
    assertThat(Loaded.of("nodes from \"t\" { sheet = \"old\" }", book).penalties())
        .isEqualTo("Ash=9");
    assertThat(Loaded.of("nodes from \"t\" { sheet = \"Town\" }", book).messages())
        .contains("has no sheet \"Town\"", "\"Notes\", \"Towns\", \"Links\"");
  }

  @Test
  void aChoiceBetweenLikeSheetsIsPointedOut() {
    Workbook book = new Workbook().sheet("2024", TOWNS).sheet("2025", "name|penalty\nAsh|9");
    assertThat(nodes("", book).messages()).contains("W503", "sheet = \"2024\"");
    assertThat(nodes("sheet = 2025", book).clean().penalties()).isEqualTo("Ash=9");
  }

  @Test
  void hiddenRowsAreReadAndPointedOut() {
    Workbook book = new Workbook().sheet("S", TOWNS + "\n~Oak|3\n~Yew|4");
    Loaded loaded = nodes("", book);
    assertThat(loaded.penalties()).endsWith("Oak=3 Yew=4");
    assertThat(loaded.messages()).contains("t[S]:4:1: warning[W503]", "hidden", "1 more like it");
    nodes("where = row < 3", book).clean();
  }

  @Test
  void aMergedCellStandsInEachOfItsRows() {
    String rows = "id|penalty|cluster\nAsh|5|North\nElm|1\nOak|1|South\nYew||South";
    assertThat(
            nodes("cluster = cluster, cost = penalty * 0", book(rows, "C2:C3", "B4:B5"))
                .problem()
                .clusters())
        .hasToString("[cluster North [Ash, Elm], cluster South [Oak, Yew]]");
    assertThat(nodes("", book(rows, "B4:B5")).messages()).contains("t[S]:5:5", "counts again");
  }

  @Test
  void aSheetMayBeAMatrixOrLackAHeader() {
    assertThat(
            Loaded.of(
                    "edges from \"t\" { matrix = true }",
                    book("\n||1|2\n|1|0|1.5\n|2|1.5|0").bytes())
                .clean()
                .links())
        .isEqualTo("1-2=1.5");
    assertThat(nodes("header = 0, penalty = column(2)", book("Ash|1\nElm|2")).clean().penalties())
        .isEqualTo("Ash=1 Elm=2");
  }

  @Test
  void otherFilesGetATrueHint() {
    assertThat(messages(Workbook.zip(Map.of("content.xml", "")))).contains("OpenDocument", ".xlsx");
    assertThat(messages(Workbook.zip(Map.of("xl/workbook.bin", "")))).contains(".xlsb");
    assertThat(messages(Workbook.zip(Map.of("t.csv", "id")))).contains("unpack it");
    assertThat(messages(Arrays.copyOf(book(TOWNS).bytes(), 300))).contains("E510", "damaged");
    assertThat(messages("<html><table>".getBytes(ISO_8859_1))).contains("HTML");
    assertThat(Loaded.of("nodes from \"t\" { sheet = 1 }", "id\nA").messages())
        .contains("has no sheets");
  }

  @Test
  void anExternalEntityIsNotRead(@TempDir Path folder) throws IOException {
    Path outside = Files.writeString(folder.resolve("outside.txt"), "Outsider");
    for (String part : new String[] {"xl/sharedStrings.xml", "xl/worksheets/s1.xml"}) {
      String cell = part.contains("shared") ? "&e;" : "<t=\"str\"><f>1</f><v>&e;</v>";
      Map<String, String> parts = book("id\n" + cell).parts();
      parts.put(
          part, "<!DOCTYPE d [<!ENTITY e SYSTEM \"" + outside.toUri() + "\">]>" + parts.get(part));
      assertThat(Loaded.of("nodes from \"t\"", Workbook.zip(parts)).codes())
          .containsExactly(Code.UNREADABLE_WORKBOOK);
    }
  }

  @Test
  void whatUnpacksPastTheLimitIsRefused() {
    byte[] bytes = book(TOWNS).bytes();
    int firstEntry = new String(bytes, ISO_8859_1).indexOf("PK\1\2");
    ByteBuffer.wrap(bytes)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(firstEntry + 24, InputLimits.FILE_BYTES);
    assertThat(Loaded.of("nodes from \"t\"", bytes).codes()).containsExactly(Code.LIMIT_EXCEEDED);

    String again = "\n<t=\"s\"><v>1</v>";
    Workbook repeats =
        book("id\n" + "x".repeat(1 << 20) + again.repeat(InputLimits.FILE_BYTES >> 20));
    assertThat(nodes("", repeats).codes()).containsExactly(Code.LIMIT_EXCEEDED);
  }

  private static Workbook book(String rows, String... merged) {
    return new Workbook().sheet("S", rows, merged);
  }

  private static String messages(byte[] file) {
    return Loaded.of("nodes from \"t\"", file).messages();
  }

  private static Loaded nodes(String block, Workbook book) {
    return Loaded.of("nodes from \"t\" { " + block + " }", book.bytes());
  }
}
