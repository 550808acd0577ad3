package org.pcst.compiler.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcst.compiler.internal.names.Overrides;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.InputLimits;
import org.pcst.runtime.Problem;

/** Tables of text as other programs write them. */
class TableFormsTest {
  private static final String PLACES = "from = column(1), to = column(2), cost = column(3)";

  static Stream<Arguments> edgeLists() {
    return Stream.of(
        arguments("", "from to cost\nA B 1\nB C 2.5\n"),
        arguments("", "  from   to\tcost \r\n  A      B\t1\r\n\r\n  B      C\t2.5"),
        arguments("", "Links from the hub, with cost\n\nfrom to cost\nA B 1\nB C 2,5\n"),
        arguments("", "# from to cost\nA B 1.000000e+00\n# a note\nB C 2.500000e+00\n"),
        arguments("", "\"from\" \"to\" \"cost\"\n\"1\" \"A\" \"B\" 1\n\"2\" \"B\" \"C\" 2.5\n"),
        arguments("", "from\tto\tcost\n1\tA\tB\t1\n2\tB\tC\t2.5\n"),
        arguments("", ",from,to,cost\n0,A,B,1.0\n1,B,C,2.5\n"),
        arguments("", "#from\tto\tCost (EUR)\nA\tB\t1\nB\tC\t2.5\n# end of file\n"),
        arguments("", "```csv\nfrom,to,cost_usd\nA,B,1\nB,C,2.5\n```\n"),
        arguments("", "from,to,cost\n-,,[km]\nA,B,1\nB,C,2.5\n"),
        arguments("", "| from | to | cost |\n|---|---|--:|\n| A | B | 1 |\n| B | C | 2.5 |\n"),
        arguments("delimiter = \"space\"", "from to cost\nA B 1\nB C 2.5\n"),
        arguments("from = node1, to = node2, cost = km", "#node1\tnode2\tkm\nA\tB\t1\nB\tC\t2.5\n"),
        arguments("cost = length", "from,to,Length [km]\nA,B,1\nB,C,2.5\n"),
        arguments("header = 0", "A,B,1\nB,C,2.5\n"),
        arguments("header = 0, " + PLACES, "A;B;1\nB;C;2,5\n"),
        arguments("header = 0, " + PLACES, "A B 1\nB C 2,5\n"),
        arguments("header = 0, " + PLACES, "A, B, 1\nB, C, 2.5\n"),
        arguments(
            "header = 0, " + PLACES, "# Nodes: 3, edges: 2\n% weighted\n\nA\tB\t1\nB\tC\t2.5"),
        arguments(PLACES, "Survey, 2024\nvon,nach,km,note\nA,B,1,\nB,C,2.5,old\n"),
        arguments(PLACES, "von nach km\nA B 1\nB C 2,5\n"),
        arguments("from = a, to = b, cost = c", "#from,to (km),Cost (EUR)\na,b,c\nA,B,1\nB,C,2.5"),
        arguments(PLACES, "a,b,c,d\nA,B,1,way to 7\nB,C,2.5,way on 8\n"),
        arguments(PLACES, "von nach km\nA B 1\nB C 2.5\n"),
        arguments("where = score >= 0.4", "from,to,cost,score\nA,B,1,.4\nA,D,?,.2\nB,C,2.5,1\n"),
        arguments("cost = km / 2, where = cost < 3", "from,to,km\nA,B,2\nA,C,6\nB,C,5\n"),
        arguments("matrix = true", ",A,B,C\nA,0,1,\nB,1,0,2.5\nC,,2.50,0\n"),
        arguments("matrix = true", "Distances, in km\nfrom/to,A,B,C\nA,-,1\nB,,-,2.5\nC\n"),
        arguments("matrix = true", "  A B   C\nA 0 1   \"\"\nB 1 0   2.5\nC \"\" 2.5 0\n"),
        arguments("matrix = true", ";B;C\nA;1;\nB;;2,5\n"),
        arguments("matrix = true, missing = \"Inf\"", "A\tB\tC\nA\t0\t1\tInf\nB\t1\t0\t2.5\n"),
        arguments(
            "matrix = true, cost = cost / 2, where = cost > 0", ",A,B,C\nA,0,2,0\nB,0,0,5\n"));
  }

  @ParameterizedTest
  @MethodSource("edgeLists")
  void everyListGivesTheSameLinks(String block, String table) {
    assertThat(edges(block, table).clean().links()).isEqualTo("A-B=1 B-C=2.5");
  }

  static Stream<Arguments> nodeLists() {
    return Stream.of(
        arguments("", "\tpenalty\nAsh\t1\nLe Kef\t2\n"),
        arguments("", "name penalty\nAsh 1\n\"Le Kef\" 2\n"),
        arguments("", "Name,Penalty (€)\nAsh,1\nLe Kef,2\n"),
        arguments("", "\"penalty\"\n\"Ash\" 1\n\"Le Kef\" 2\n"),
        arguments("id = column(\"\"), penalty = prize", ",prize,\nAsh,1,\nLe Kef,2,\n"),
        arguments("id = column(\"\"), penalty = prize", "prize\nAsh\t1\nLe Kef\t2\n"),
        arguments("penalty = row", "name\nAsh\nLe Kef\n"),
        arguments("header = 0, penalty = row", "Ash\nLe Kef\n"),
        arguments("header = 0, penalty = column(2)", "Ash,1\nLe Kef,2\n"),
        arguments("penalty = row", "name,row\nAsh,1\n\nLe Kef,2\n"),
        arguments("penalty = column(3)", "name,p,p\nAsh,9,1\nLe Kef,9,2\n"));
  }

  @ParameterizedTest
  @MethodSource("nodeLists")
  void everyListGivesTheSameNodes(String block, String table) {
    assertThat(nodes(block, table).clean().penalties()).isEqualTo("Ash=1 Le Kef=2");
  }

  @Test
  void rowCountsTheRowsThatWhereLeavesOut() {
    assertThat(
            nodes("id = \"t\" + row, penalty = p, where = p > 1", "p\n5\n1\n\n7\n")
                .clean()
                .penalties())
        .isEqualTo("t1=5 t3=7");
  }

  @Test
  void aColumnOrAParamWinsOverRowAndAParamOverAHeaderWithAUnit() {
    assertThat(nodes("penalty = row", "id,Row\nA,7\n").penalties()).isEqualTo("A=7");
    assertThat(
            Loaded.of(
                    "param row = 3\nparam rate = 5\nnodes from \"t\" { penalty = row * rate }",
                    "id,Rate (EUR)\nA,7\n")
                .penalties())
        .isEqualTo("A=15");
  }

  @Test
  void aColumnOfNamesWithBlanksStaysOneColumn() {
    assertThat(nodes("", "Town name\nLe Kef\nSidi Bouzid\n").messages())
        .contains("write { id = column(\"Town name\") }");
    assertThat(nodes("header = 0", "Le Kef\nSidi Bouzid\n").clean().penalties())
        .isEqualTo("Le Kef=0 Sidi Bouzid=0");
  }

  @Test
  void decimalCommasInEveryRowAreNoRowNames() {
    assertThat(nodes("", "id,penalty\n1,1,5\n2,2,5\n").messages()).contains("this row has 3 cells");
  }

  @Test
  void aRowOfUnitsThatMultiplyIsRefused() {
    assertThat(edges("", "from,to,cost\n-,-,kEUR\nA,B,1\n").messages()).contains("holds units");
  }

  @Test
  void anEmptyFileAndANulAreNamed() {
    assertThat(nodes("", "\n").messages()).contains("the file is empty");
    assertThat(nodes("", "id,penalty\nAsh\0,1\n").messages()).contains("t:2:4", "NUL");
  }

  @Test
  void aGapBetweenBlanksIsRefused() {
    assertThat(edges("", "from to cost\nA B 1\nB   2\nC D 3\n").messages())
        .contains("t:3:1: error[E503]: this row has 2 cells, and the header has 3");
  }

  @Test
  void aFirstLineOfDoubtfulRoleIsPointedOut() {
    assertThat(edges(PLACES, "A,B,1\nB,C,2\n").messages())
        .contains("t:1:1: warning[W503]: this line is read as the header", "header = 0");
    assertThat(edges("header = 0, cost = 1", "u,v\n1,2\n2,3\n").messages())
        .contains("looks like a header");
    assertThat(edges("", "A,B,1\nB,C,2\n").messages()).contains("header = 0");
    for (String table : List.of("A,B,4\nB,C,3\nA,C,9\n", "1,2,4\n2,3,3\n1,3,9\n")) {
      assertThat(edges("", table).messages()).contains("{ header = 0 }").doesNotContain("matrix");
    }
    assertThat(edges("header = 0, cost = column(4)", "A,B,1\n").messages())
        .contains("there is no column(4)");
  }

  @Test
  void whereCannotKnowADistance() {
    assertThat(edges("cost = distance, where = cost < 5", "from,to\nA,B\n").messages())
        .contains("before a link has a distance");
  }

  @Test
  void anUnevenMatrixIsArcsOrDrawsAWarning() {
    String table = ",A,B\nA,0,1\nB,2,0\n";
    assertThat(edges("matrix = true, oneWay = true", table).clean().links())
        .isEqualTo("A>B=1 B>A=2");
    assertThat(edges("matrix = true", table).messages())
        .contains("t:3:3: warning[W512]: from B to A is 2, and the way back is 1");
    assertThat(edges("matrix = true, where = from < to", table).clean().links()).isEqualTo("A-B=1");
    assertThat(edges("", table).messages()).contains("matrix = true");
  }

  @Test
  void aMatrixWarnsOfZerosAndRefusesWhatHasNoName() {
    assertThat(edges("matrix = true", ",A,B,C\nA,0,1,0\nB,1,0,0\nC,0,0,0\n").messages())
        .contains("t:2:7: warning[W512]: this 0 is read as a link (and 1 more like it)");
    assertThat(edges("matrix = true", ",A,B,\nC,1,2,3\n").messages())
        .contains("column has no name");
    assertThat(edges("matrix = true", ",A,A\nB,1,2\n").codes()).containsExactly(Code.DUPLICATE);
    assertThat(edges("matrix = true", ",A,B\nC,1,far\n").messages()).contains("t:2:5: error[E505]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "   A  B  C\nA     4  9\nB        3\nC\n",
        "Distances in km\n\n   B  C\nA  4  9\nB     3\n",
        "km A  B  C\nA  0  4  9\nB     0  3\nC        0\n"
      })
  void aMatrixBetweenBlanksIsReadByWhereItsCellsStand(String table) {
    assertThat(edges("matrix = true", table).clean().links()).isEqualTo("A-B=4 A-C=9 B-C=3");
  }

  @Test
  void aTriangleBetweenBlanksMustBeLinedUp() {
    assertThat(edges("matrix = true", "   A  B  C\nA  0\nB  4  0\nC  9  3  0\n").clean().links())
        .isEqualTo("B-A=4 C-A=9 C-B=3");
    for (String table :
        List.of("A B C\nA 4 9\nB 3\n", "  B C\nA 4 9\nB 3\n", "   B  C\nA  4  9\nB        3\n")) {
      assertThat(edges("matrix = true", table).messages()).contains("E503", "line them up");
    }
    assertThat(edges("matrix = true", ",A,B\nA,0,\nB,,0\n").messages()).contains("W512", "no edge");
  }

  @Test
  void aMatrixMayHaveRsNamesOrNone() {
    assertThat(edges("matrix = true", ",X7,Le.Kef\n7,0,3\nLe Kef,3,0\n").clean().links())
        .isEqualTo("7-Le Kef=3");
    assertThat(edges("matrix = true, header = 0", "0 4\n4 0\n").clean().links()).isEqualTo("1-2=4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"GBK", "Big5", "Shift_JIS", "UTF-16", "UTF-8"})
  void theNamedEncodingIsUsed(String name) {
    byte[] table = "id,penalty\n北京,1\n".getBytes(Charset.forName(name));
    assertThat(
            Loaded.of("nodes from \"t\" { encoding = \"" + name + "\" }", table)
                .clean()
                .penalties())
        .isEqualTo("北京=1");
  }

  @Test
  void aWrongEncodingIsPointedOut() {
    assertThat(nodes("encoding = \"latin-1\"", "id\nBéja\n").messages()).contains("like UTF-8");
    assertThat(nodes("encoding = \"ASCII\"", "id\nBéja\n").messages()).contains("t:2:2: error");
    assertThat(nodes("encoding = \"Klingon\"", "id\nA\n").codes()).containsExactly(Code.BAD_OPTION);
  }

  @Test
  void gzipIsUnpackedWhateverTheFileIs() throws IOException {
    assertThat(Loaded.of("nodes from \"t\"", gzip("id,penalty\nA,1\n")).clean().penalties())
        .isEqualTo("A=1");
    byte[] graph =
        gzip(
            "# PACE\nSECTION Graph\nNodes 2\nEdges 1\nE 1 2 5\nEND\n"
                + " ".repeat(9 << 20)
                + "\nSECTION Terminals\nTerminals 1\nT 2\nEND\nEOF\n");
    Problem problem =
        Models.valid(ModelCompiler.load(Path.of("g.gr.gz"), Overrides.NONE, file -> graph))
            .problem();
    assertThat(problem.name()).isEqualTo("g");
    assertThat(problem.node("2").isRequired()).isTrue();
  }

  @Test
  void gzipThatIsCutShortOrUnpacksPastTheLimitIsRefused() throws IOException {
    byte[] member = gzip("0".repeat(1 << 20));
    assertThat(Loaded.of("nodes from \"t\"", Arrays.copyOf(member, 100)).messages())
        .contains("cut short");
    ByteArrayOutputStream members = new ByteArrayOutputStream();
    for (int i = 0; i <= InputLimits.FILE_BYTES >> 20; i++) {
      members.write(member);
    }
    assertThat(Loaded.of("nodes from \"t\"", members.toByteArray()).codes())
        .containsExactly(Code.LIMIT_EXCEEDED);
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  private static Loaded edges(String block, String table) {
    return Loaded.of("edges from \"t\" { " + block + " }", table);
  }

  private static Loaded nodes(String block, String table) {
    return Loaded.of("nodes from \"t\" { " + block + " }", table);
  }
}
