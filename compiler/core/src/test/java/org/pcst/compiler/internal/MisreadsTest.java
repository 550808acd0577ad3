package org.pcst.compiler.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcst.compiler.internal.source.Code;
import org.pcst.runtime.Position;

/** What a table could be taken to say, and does not. Each hint's cure is tried too. */
class MisreadsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "$1,200.50|1200.5",
        "$1,200|1200",
        "£ 3|3",
        "1.200,50 €|1200.5",
        "1 200 EUR|1200",
        "USD 12|12",
        "R$ 1.200,5|1200.5",
        "Rs. 1,20,000.5|120000.5",
        "$ -|0",
        "12 km|12",
        "3.5 m|3.5",
        "7kWh|7",
        "CHF 1'200|1200",
        "１２|12",
        "12.5 %|0.125"
      })
  void moneyAndUnitsAreNumbers(String cell, String value) {
    assertThat(nodes("", "id\tpenalty\nA\t" + cell).clean().penalties()).isEqualTo("A=" + value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "5k",
        "$1.2M",
        "5m",
        "€5 m",
        "3 million",
        "($5)",
        "-$5",
        "(5)",
        "5-",
        "1.200 €",
        "$",
        "10-20",
        "about 5",
        "1,2,3",
        "5 KM2 a day"
      })
  void whatMightMeanAnotherNumberIsRefused(String cell) {
    assertThat(nodes("", "id\tpenalty\nA\t" + cell).compilation().model()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"(2.5)", "2.5-", "\u22122.5", "($2.50)", "-2,5 €"})
  void aLossIsNegative(String cell) {
    assertThat(nodes("penalty = 10 + net", "id\tnet\nA\t" + cell).clean().penalties())
        .isEqualTo("A=7.5");
  }

  @Test
  void aPointThatMayGroupThousandsIsPointedOut() {
    String table = "id\tpenalty\nA\t850\nB\t1.200\n";
    assertThat(nodes("", table).messages()).contains("t:3:3: warning[W503]", "decimal = ");
    assertThat(nodes("decimal = \",\"", table).clean().penalties()).isEqualTo("A=850 B=1200");
    nodes("", "id,penalty\nA,0\nB,1.200\nC,3.125\n").clean();
    nodes("", "id,penalty\nA,850\nB,1.125\n").clean();
  }

  @Test
  void aColumnHasOneUnit() {
    assertThat(nodes("", "id,penalty\nA,2 km\nB,0\nC,300 m\n").messages())
        .contains("t:4:3: error[E511]: `300 m` is in another unit than `2 km` on line 2");
    assertThat(nodes("", "id,penalty\nA,2\nB,3 km\n").codes()).containsExactly(Code.MIXED_UNITS);
    assertThat(nodes("", "id,penalty\nA,2\nB,$3\nC,€4\n").codes())
        .containsExactly(Code.MIXED_UNITS);
    assertThat(nodes("", "id,penalty\nA,$2\nB,3\n").clean().penalties()).isEqualTo("A=2 B=3");
  }

  @ParameterizedTest
  @CsvSource({"1.0, 0.0", "'1,00', '0,00'", "TRUE, FALSE", "T, F", "WAHR, FALSCH", "oui, non"})
  void flagsComeInManyForms(String yes, String no) {
    assertThat(nodes("", "id;required\nA;" + yes + "\nB;" + no).clean().problem().nodes())
        .extracting(node -> node.isRequired())
        .containsExactly(true, false);
  }

  @Test
  void aCodeIsNoFlag() {
    assertThat(nodes("required = status", "id,status\n1,2\n").messages()).contains("status == 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"100000.0", "0100000", "1e+05", "\"100,000\"", "1.00E+05"})
  void oneNumberInTwoFormsIsPointedOut(String form) {
    String table = "from,to,cost\nHub,100000,1\nAsh," + form + ",1\n";
    assertThat(Loaded.of("edges from \"t\"", table).messages())
        .contains("t:3:5: warning[W503]: node", "in brackets");
    assertThat(Loaded.of("edges from \"t\" { to = (to), decimal = \".\" }", table).clean().links())
        .isEqualTo("Hub-100000=1 Ash-100000=1");
    assertThat(Loaded.of("nodes from \"t\"\nroot 100000", "id\n" + form).messages())
        .contains("is not the same as 100000");
    assertThat(nodes("", "id,cluster\nA," + form + "\nB,100000").messages())
        .contains("cluster 100000 is not the same as");
  }

  @Test
  void namesThatOnlyResembleNumbersAreLeftAlone() {
    nodes("", "id\n1.1\n1.10\n2e1\n20\n007\n0.5\n0\n").clean();
  }

  @ParameterizedTest
  @ValueSource(strings = {"NA", "#N/A", "NaN", "nan", "NULL", "None", "<NA>", "#REF!", "#NV", "-"})
  void aGapIsNeitherANameNorANumber(String gap) {
    String table = "id,cluster,penalty\nA,North,1\nB,?,2\nC,?,3\n".replace("?", gap);
    Loaded unsure = nodes("", table);
    assertThat(unsure.codes()).containsExactly(Code.DOUBTFUL_NAME);
    String setting = "missing = \"" + gap + "\"";
    assertThat(unsure.messages()).contains("t:3:3", "(and 1 more like it)", setting);
    assertThat(nodes(setting, table).clean().problem().clusters()).hasSize(1);
    assertThat(nodes("missing = \"\"", table).clean().problem().clusters()).hasSize(2);
    assertThat(Loaded.of("edges from \"t\"", "from,to,cost\nA," + gap + ",1").messages())
        .contains("W510", "where = to != \"" + gap + "\"");
    assertThat(Loaded.of("node A\nmembers from \"t\"", "cluster,node\n" + gap + ",A").codes())
        .containsExactly(Code.DOUBTFUL_NAME);
    assertThat(nodes("", "id,penalty\nA," + gap).messages()).contains("E505", setting);
  }

  @Test
  void severalWordsMayMarkGaps() {
    assertThat(
            nodes("opening = o, missing = (\"NA\", \"-9999\")", "id,o\nA,NA\nB,-9999\nC,4\n")
                .clean()
                .problem()
                .nodes())
        .extracting(node -> node.opening().isPresent())
        .containsExactly(false, false, true);
  }

  @ParameterizedTest
  @CsvSource({"1.23457E+11, cut short", "2-Sep, a date", "2021-03-01, a date", "=B2&C2, formula"})
  void aNameThatASpreadsheetSpoiltIsPointedOut(String name, String cause) {
    assertThat(nodes("", "id\nTP53\n" + name).messages()).contains("t:3:1: warning[W510]", cause);
  }

  @ParameterizedTest
  @CsvSource({
    "North Total, 7",
    "'Subtotal: North', 7",
    "GRAND TOTAL, 7",
    "Summe, 7",
    "合计, 7",
    "Total North, 100",
    "Nord Ergebnis, 100",
    "All towns, 100",
    "Tunisia, 100"
  })
  void aRowOfTotalsIsPointedOut(String label, int number) {
    String table = "name,penalty\nA,10\nB,20\nC,30\nD,40\n" + label + "," + number;
    String cure = "where = name != \"" + label + "\"";
    assertThat(nodes("", table).messages()).contains("t:6:1: warning[W503]", cure);
    assertThat(nodes(cure, table).clean().penalties()).isEqualTo("A=10 B=20 C=30 D=40");
  }

  @Test
  void totalsAreFoundWithoutNamesAndPlacesAreNotTakenForThem() {
    assertThat(nodes("id = row, penalty = p", "area,p\nN,1\nN,2\nN total,3\nS,5\n").messages())
        .contains("t:4:1: warning[W503]", "where = area != \"N total\"");
    nodes("", "name,sex,penalty\nAsh,Total,5\nTotal Depot,Total,8\nAll Saints,Total,2\n").clean();
    nodes("", "name,penalty\nAsh,5\nTotal Depot,8\nNan,1\nSoma,2\nSUM1,4\n").clean();
    Loaded.of("edges from \"t\"", "from,to,cost\nA,B,2\nB,C,3\nC,All Saints,5\n").clean();
  }

  @Test
  void coordinatesMayCarryTheirUnit() {
    for (String header : new String[] {"Longitude (deg),Latitude (°)", "X_deg,Y_deg"}) {
      assertThat(nodes("", "id," + header + "\nA,10,36\n").clean().problem().node("A").position())
          .contains(new Position(10, 36, true));
    }
    assertThat(nodes("", "id,x [m],y [m]\nA,10,36\n").problem().node("A").position())
        .contains(new Position(10, 36, false));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Penalty (kEUR)", "Penalty 2020", "Penalties", "penality", "Total penalty"})
  void aColumnThatOnlyResemblesAFieldIsPointedOut(String header) {
    Loaded loaded = nodes("", "id,cost," + header + "\nA,1,5\n");
    assertThat(loaded.penalties()).isEqualTo("A=0");
    String block = loaded.doubts().get(0).hint().replaceAll(".*\\{ (.*) }.*", "$1");
    assertThat(nodes(block, "id,cost," + header + "\nA,1,5\n").clean().penalties())
        .isEqualTo("A=5");
  }

  @Test
  void aHintSpellsAColumnAsAFieldMust() {
    assertThat(nodes("penalty = pop", "id,Pop (thousands)\nA,1\n").messages())
        .contains("did you mean column(\"Pop (thousands)\")?");
    assertThat(nodes("", ",town,p\n0,A,1\n").messages()).contains("id = column(\"\")", "id = row");
  }

  @Test
  void aTableThatReplacesAnothersNumbersIsPointedOut() {
    String table = "id,homes,schools\nA,9,1\nB,0,4\nC,2,2\n";
    String first = "nodes from \"t\" { penalty = homes }\n";
    Loaded twice = Loaded.of(first + "nodes from \"t\" { penalty = schools }", table);
    assertThat(twice.codes()).containsExactly(Code.OVERWRITTEN_VALUE);
    assertThat(twice.messages())
        .contains("t:2:5", "the penalty 9 that A has", "line 1 of test.pcst");
    Loaded.of(first + "nodes from \"t\" { cost = schools }", table).clean();
    Loaded.of(first + "nodes from \"t\" { penalty = schools, where = homes == 0 }", table).clean();
  }

  @Test
  void aRepeatedNameIsToldFromARepeatedRow() {
    assertThat(nodes("", "id,cost\nA,1\nA,2\n").messages()).contains("line 2", "id = row");
    assertThat(nodes("", "id,cost\nA,1\nA,1\n").messages()).contains("keep one");
  }

  @Test
  void aConditionThatMissesByASlipIsPointedOut() {
    String table = "id,area\nA,North\nB,NORTH\nC,South\n";
    assertThat(nodes("where = area == \"North\"", table).messages()).contains("t:3:3: warning");
    nodes("where = area in {\"North\", \"NORTH\"}", table).clean();
    assertThat(Loaded.of("root R\nnodes from \"t\" { where = area == \"East\" }", table).messages())
        .contains("no row meets this condition");
  }

  @Test
  void aStrayQuoteThatSwallowsRowsIsPointedOut() {
    assertThat(nodes("", "id,note,cost\nA,\"big,1\nB,,2\nC,5\",3\n").messages())
        .contains("t:2:1: warning[W503]: a quote");
    nodes("", "id,note,cost\nA,\"two\nlines\",1\n").clean();
  }

  @Test
  void manyWarningsOfOneKindAreCountedAndHideNoOtherKind() {
    String table =
        IntStream.range(0, 500)
            .mapToObj(i -> i + "," + i + ".0,1\n")
            .collect(Collectors.joining("", "from,to,cost\n", "Sud,SUD,1\n"));
    Loaded loaded = Loaded.of("edges from \"t\"", table);
    assertThat(loaded.doubts()).hasSize(11);
    assertThat(loaded.messages()).contains("(and 490 more like it)", "SUD is not the same as Sud");
  }

  private static Loaded nodes(String block, String table) {
    return Loaded.of("nodes from \"t\" { " + block + " }", table);
  }
}
