package org.pcst.compiler.internal.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FileChangeType;
import org.eclipse.lsp4j.FileEvent;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServerTest {
  private static final String MODEL =
      """
      param rate = 2
      root Exchange
      node Mill profit 20 penalty 10
      node "Upper Town" profit 5
      edge Exchange -- Mill cost 4 * rate
      edge Mill -- "Upper Town" cost rate
      cluster Coast { Mill, "Upper Town" } quota 50%
      constraint few: y[Mill] + sum(Mill in Coast) y[Mill] <= 3
      solve with F1-DL
      """;

  @TempDir Path folder;
  private Editor editor;

  @BeforeEach
  void start() throws IOException {
    editor = new Editor(folder.resolve("my model.pcst"));
  }

  @AfterEach
  void quit() {
    assertThat(editor.quit()).isZero();
  }

  @Test
  void aNearNameIsMarkedAndItsFixClearsIt() {
    editor.type(MODEL.replace("-- Mill", "-- Mil"));
    Diagnostic found = editor.diagnosticsOf(editor.file.getUri()).get(0);
    assertThat(found.getRange()).isEqualTo(new Range(new Position(4, 17), new Position(4, 20)));
    CodeAction fix =
        editor
            .documents()
            .codeAction(
                new CodeActionParams(
                    editor.file, found.getRange(), new CodeActionContext(List.of(found))))
            .join()
            .get(0)
            .getRight();
    assertThat(editor.apply(fix.getEdit())).isEqualTo(MODEL);
    editor.type(MODEL);
    assertThat(editor.diagnosticsOf(editor.file.getUri())).isEmpty();
  }

  @Test
  void aFaultInAMapIsShownOnTheLineThatNamesIt() throws IOException {
    Files.writeString(
        folder.resolve("t.geojson"),
        """
        {"type": "FeatureCollection", "features": [{"type": "Feature",
          "properties": {"id": "A", "penalty": "many"},
          "geometry": {"type": "Point", "coordinates": [10, 36]}}]}
        """);
    editor.type("root A\nnodes from \"t.geojson\"\n");
    assertThat(editor.diagnosticsOf(editor.file.getUri()))
        .singleElement()
        .satisfies(
            found -> {
              assertThat(found.getRange().getStart()).isEqualTo(new Position(1, 11));
              assertThat(found.getMessage().getLeft())
                  .startsWith("feature 1 of t.geojson: expected a number");
            });
  }

  @Test
  void aDataFileGetsItsOwnDiagnostics() throws IOException {
    Path table = Files.writeString(folder.resolve("t.csv"), "id,penalty\nA,many\n");
    String uri = table.toUri().toString();
    editor.type("nodes from \"t.csv\"\n");
    assertThat(editor.diagnosticsOf(uri))
        .extracting(found -> found.getRange().getStart())
        .containsExactly(new Position(1, 2));
    Files.writeString(table, "id,penalty\nA,4\n");
    editor
        .server
        .getWorkspaceService()
        .didChangeWatchedFiles(
            new DidChangeWatchedFilesParams(List.of(new FileEvent(uri, FileChangeType.Changed))));
    assertThat(editor.diagnosticsOf(uri)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "mem|; members",
        "edges s|; snap",
        "each node cost deg|; degree",
        "param p = lo|; log",
        "members from \"t.csv\" { we|; weight",
        "clusters from \"t.csv\" { id = na|; name",
        "nodes from \"t.csv\" { where = name in {\"a\", \"b\"}, lay|; layer",
        "nodes from \"t.csv\" { where = name in {\"a\", rat|; rate",
        "'nodes from \"t.csv\" { profit = if name == 1 then\n rat|'; rate",
        "nodes from \"t.csv\" { profit = if name == 1 th|; then",
        "nodes from \"t.csv\" { id = \"town-\" + row|; row",
        "nodes from \"t.csv\" { delimiter = \"tab\", id = na|; column(\"name,Pop. 2020\")",
        "edge Mill -- Up|; \"Upper Town\"",
        "edge Mill -- \"Upper T|\"; \"Upper Town\"",
        "quota 3 * rat|; rate",
        "constraint c[j in Coa|; Coast",
        "solve with F3-SC-M|; F3-SC-MTZ",
        "solve with lagrangian(R2, VTVM-G|; VTVM-GPKC",
        "solve with EDCF on hi|; highs",
        "formulation F extends Arb|; Arborescence",
        "bud|; budget",
        "'data schools[V]\nquota 50% sch|'; schools",
        "edges from \"t.csv\" { cost = 1, one|; oneWay",
        "'data schools[V]\nnodes from \"t.csv\" {\n id = name\n sch|'; schools",
        "nodes from \"t.csv\" { profit = min(1, rat|; rate",
        "nodes from \"t.csv\" { profit = Pop|; column(\"Pop. 2020\")"
      })
  void completes(String line, String expected) throws IOException {
    Files.writeString(folder.resolve("t.csv"), "name,Pop. 2020\nA,4\n");
    assertThat(
            editor
                .documents()
                .completion(new CompletionParams(editor.file, editor.type(MODEL + line)))
                .join()
                .getRight()
                .getItems())
        .extracting(item -> item.getTextEdit().getLeft().getNewText())
        .containsExactly(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "-- M|ill; profit 20 penalty 10",
        "cluster Co|ast; total profit 25, quota 12.5",
        "with F1-|DL; On this model: about",
        "* ra|te; param rate = 2"
      })
  void hovers(String place, String expected) {
    assertThat(
            editor
                .documents()
                .hover(new HoverParams(editor.file, at(place)))
                .join()
                .getContents()
                .getRight()
                .getValue())
        .contains(expected);
  }

  @ParameterizedTest
  @CsvSource({"with F1-|DL, formulation F1-DL", "few: |y, var y"})
  void aDefinitionMayLieInTheLibrary(String place, String expected) throws IOException {
    Location found =
        editor
            .documents()
            .definition(new DefinitionParams(editor.file, at(place)))
            .join()
            .getLeft()
            .get(0);
    assertThat(
            Files.readAllLines(Path.of(URI.create(found.getUri())))
                .get(found.getRange().getStart().getLine()))
        .contains(expected);
  }

  @Test
  void referencesSkipAnIndexOfTheSameName() {
    assertThat(
            editor
                .documents()
                .references(
                    new ReferenceParams(editor.file, at("node M|ill"), new ReferenceContext(false)))
                .join())
        .extracting(found -> found.getRange().getStart().getLine())
        .containsExactly(4, 5, 6, 7);
  }

  @Test
  void renameQuotesWhereItMust() {
    assertThat(editor.apply(rename(at("node M|ill"), "Old Mill")))
        .isEqualTo(
            MODEL
                .replace("Mill", "\"Old Mill\"")
                .replace(
                    "sum(\"Old Mill\" in Coast) y[\"Old Mill\"]", "sum(Mill in Coast) y[Mill]"));
  }

  @ParameterizedTest
  @CsvSource({
    "bud|get 5, budget: the most",
    "node leaf le|af, leaf: the node relays nothing",
    "node le|af leaf, node leaf profit 0",
    "a|rc Mill -> Exchange cost 1, arc: a link",
    "constraint bud|get: y[Mill] <= 1, none"
  })
  void aRulesWordIsExplainedUnlessItIsAName(String line, String expected) {
    Position cursor = editor.type(MODEL + line);
    Hover hover = editor.documents().hover(new HoverParams(editor.file, cursor)).join();
    assertThat(hover == null ? "none" : hover.getContents().getRight().getValue())
        .startsWith(expected);
  }

  @Test
  void dataIsFoundDescribedAndRenamedWhereverItStands() throws IOException {
    Files.writeString(folder.resolve("t.csv"), "id,schools\nK,4\n");
    String model =
        """
        data NAME[V]
        data metres[E]
        root schools
        nodes from "t.csv" { NAME = schools, profit = 2 * NAME }
        node A NAME 1 penalty NAME
        each node cost NAME
        arc schools -> A cost 1 metres 2
        cluster C { A } quota 1 quota 1 NAME
        each cluster quota 5% NAME
        quota 50% |NAME
        reach 9 metres
        """;
    Position cursor = editor.type(model.replace("NAME", "schools"));
    assertThat(
            editor
                .documents()
                .hover(new HoverParams(editor.file, cursor))
                .join()
                .getContents()
                .getRight()
                .getValue())
        .isEqualTo("data schools[V]\ngiven for 2, 5 in all");
    assertThat(
            editor
                .documents()
                .definition(new DefinitionParams(editor.file, cursor))
                .join()
                .getLeft())
        .extracting(found -> found.getRange().getStart())
        .containsExactly(new Position(0, 5));
    assertThat(editor.apply(rename(cursor, "classes")))
        .isEqualTo(model.replace("|", "").replace("NAME", "classes"));
    assertThatThrownBy(() -> rename(cursor, "leaf")).hasMessageContaining("would");
    String arcs =
        "data m[E]\nparam p = 1\nroot a\nnode b\narc a -> b m p cost m\nreach p m\nbudget p\n";
    assertThat(editor.apply(rename(editor.type(arcs.replace("m[", "|m[")), "km")))
        .isEqualTo(arcs.replaceAll("\\bm\\b", "km"));
    assertThat(editor.apply(rename(editor.type(arcs.replace("p =", "|p =")), "q")))
        .isEqualTo(arcs.replaceAll("\\bp\\b", "q"));
    assertThat(editor.apply(rename(editor.type(arcs.replace("node b", "node |b")), "c")))
        .isEqualTo(arcs.replaceAll("\\bb\\b", "c"));
  }

  @Test
  void renameRefusesToChangeTheModel() throws IOException {
    assertThatThrownBy(() -> rename(at("node M|ill"), "Upper Town")).hasMessageContaining("taken");
    Files.writeString(folder.resolve("t.csv"), "from,to,cost\nA,B,4\n");
    assertThatThrownBy(() -> rename(editor.type("edges from \"t.csv\"\nnode |A required\n"), "C"))
        .hasMessageContaining("data file");
  }

  @Test
  void renameLeavesAloneWhatOnlyLooksTheSame() throws IOException {
    Files.writeString(folder.resolve("t.csv"), "id,rate\nK,4\n");
    String model =
        """
        param %1$s = 2
        root R
        nodes from "t.csv" { penalty = rate }
        edge R -- K cost %1$s
        cluster %2$s { K }
        constraint c: sum(rate in %2$s) y[rate] + sum((i, j) in A) x[i, j] <= %1$s
        """;
    assertThat(editor.apply(rename(editor.type(model.formatted("rate", "|A")), "Area")))
        .isEqualTo(model.formatted("rate", "Area"));
    assertThat(editor.apply(rename(editor.type(model.formatted("|rate", "A")), "price")))
        .isEqualTo(model.formatted("price", "A"));
  }

  @Test
  void renameTakesAnIndexAndARootWithoutANodeLine() {
    assertThat(editor.apply(rename(at("sum(M|ill"), "j")))
        .isEqualTo(MODEL.replace("sum(Mill in Coast) y[Mill]", "sum(j in Coast) y[j]"));
    assertThat(editor.apply(rename(at("root Ex|change"), "Hub")))
        .isEqualTo(MODEL.replace("Exchange", "Hub"));
  }

  @Test
  void renameCountsAByteOrderMarkAsTheEditorDoes() {
    assertThat(editor.apply(rename(editor.type("\uFEFFroot |A\nnode A required\n"), "B")))
        .isEqualTo("\uFEFFroot B\nnode B required\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "constraint c[k in 1..2]: k * y[Mill] <= ra|te; k; change what rate means on line 10",
        "constraint c: n * y[Mill] <= 9 * ra|te; n; change what n means on line 10",
        "constraint c: y[Mill, rate] <= ra|te; price; on line 10"
      })
  void renameRefusesToChangeOrGuessAMeaning(String line, String name, String reason) {
    assertThatThrownBy(() -> rename(editor.type(MODEL + line), name)).hasMessageContaining(reason);
  }

  @Test
  void aColumnIsFoundUnderTheTablesOwnSettings() throws IOException {
    Path table = Files.writeString(folder.resolve("t.csv"), "id,old\nplace,rate\nK,4\n");
    Position cursor =
        editor.type(
            "param rate = 1\nnodes from \"t.csv\" { header = 2, id = place, cost = rat|e }");
    assertThat(editor.documents().hover(new HoverParams(editor.file, cursor)).join())
        .extracting(hover -> hover.getContents().getRight().getValue())
        .isEqualTo("column rate of t.csv");
    Location found =
        editor
            .documents()
            .definition(new DefinitionParams(editor.file, cursor))
            .join()
            .getLeft()
            .get(0);
    assertThat(found.getUri()).isEqualTo(table.toUri().toString());
    assertThat(found.getRange().getStart().getLine()).isOne();
    cursor = editor.type("nodes from \"t.csv\" { header = 2, id = pl| }");
    assertThat(
            editor
                .documents()
                .completion(new CompletionParams(editor.file, cursor))
                .join()
                .getRight()
                .getItems())
        .extracting(item -> item.getLabel())
        .containsExactly("place");
  }

  @Test
  void outlinesTheNamedLines() {
    editor.type(MODEL);
    assertThat(editor.documents().documentSymbol(new DocumentSymbolParams(editor.file)).join())
        .extracting(entry -> entry.getRight().getName())
        .containsExactly("rate", "Mill", "Upper Town", "Coast", "few", "F1-DL");
  }

  @Test
  void survivesEveryKeystroke() {
    String text =
        MODEL
            + "formulation F extends F1-DL {\n  var w[j in V] >= 0\n  constraint c[j in V]: w[j] <= y[j]\n}\n";
    for (int length = 0; length <= text.length(); length++) {
      Position cursor = editor.type(text.substring(0, length) + "|");
      assertThat(
              CompletableFuture.allOf(
                  editor.documents().completion(new CompletionParams(editor.file, cursor)),
                  editor.documents().hover(new HoverParams(editor.file, cursor)),
                  editor.documents().definition(new DefinitionParams(editor.file, cursor)),
                  editor.documents().documentSymbol(new DocumentSymbolParams(editor.file))))
          .as(text.substring(0, length))
          .succeedsWithin(Duration.ofMinutes(1));
    }
  }

  private Position at(String place) {
    return editor.type(MODEL.replace(place.replace("|", ""), place));
  }

  private WorkspaceEdit rename(Position position, String name) {
    return editor.documents().rename(new RenameParams(editor.file, position, name)).join();
  }
}
