package org.pcst.compiler.internal.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.RenameParams;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cluster and member tables, settings and expressions, as an editor sees them. */
class TablesInEditorTest {
  private static final String MODEL =
      """
      param kept = "owl"
      root Mill
      node Glen cost log(degree + 1)
      edge Mill -- Glen cost 2
      members from "m.csv" {
        where = species in {kept, "newt"} and row < 9
        cluster = species
        weight = if species == kept then pairs else 1
      }
      cluster newt { } quota 1
      each cluster quota 50%
      constraint few if kept != "": sum(j in owl) y[j] <= exp(1)
      """;

  @TempDir Path folder;
  private Editor editor;

  @BeforeEach
  void start() throws IOException {
    Files.writeString(
        folder.resolve("m.csv"), "species,node,pairs\nnewt,Glen,3\nowl,Mill,6\nowl,Glen,4\n");
    editor = new Editor(folder.resolve("m.pcst"));
  }

  @AfterEach
  void quit() {
    assertThat(editor.quit()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "mem|bers; which nodes are in which clusters",
        "wh|ere; only the rows",
        "wei|ght; replaces the member's profit",
        "and r|ow; among the data rows",
        "deg|ree; candidate links",
        "lo|g(; natural logarithm",
        "ex|p(; e to this power",
        "then pa|irs; column pairs of m.csv",
        "in o|wl; total weight 10, quota 5",
        "node Gl|en; owl with weight 4",
        "{ke|pt; param kept"
      })
  void hovers(String place, String expected) {
    assertThat(hover(at(place))).contains(expected);
  }

  @Test
  void snapHasItsSentence() {
    assertThat(hover(editor.type("edges sn|ap cost distance"))).contains("nearest point of a line");
  }

  @Test
  void aHalfTypedBlockIsOfferedAMapsColumns() throws IOException {
    Files.writeString(
        folder.resolve("homes.geojson"),
        """
        {"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"storeys": 2},
         "geometry": {"type": "Point", "coordinates": [9, 50]}}]}
        """);
    Position cursor = editor.type("nodes from \"homes.geojson\" { profit = sto|");
    assertThat(
            editor
                .documents()
                .completion(new CompletionParams(editor.file, cursor))
                .join()
                .getRight()
                .getItems())
        .map(CompletionItem::getLabel)
        .containsExactly("storeys");
  }

  @Test
  void aClusterLeadsToItsFirstRow() {
    Location found =
        editor
            .documents()
            .definition(new DefinitionParams(editor.file, at("in o|wl")))
            .join()
            .getLeft()
            .get(0);
    assertThat(found.getUri()).endsWith("m.csv");
    assertThat(found.getRange().getStart().getLine()).isEqualTo(2);
  }

  @Test
  void aTextParamIsRenamedEverywhere() {
    assertThat(rename("param ke|pt", "bird")).isEqualTo(MODEL.replace("kept", "bird"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"param ke|pt; row", "param ke|pt; pairs", "cluster ne|wt; frog", "node Gl|en; Dale"})
  void aRenamingThatATableWouldNotFollowIsRefused(String place, String name) {
    assertThatThrownBy(() -> rename(place, name)).hasMessageContaining("that would");
  }

  @Test
  void theOutlineListsATable() {
    editor.type(MODEL);
    assertThat(editor.documents().documentSymbol(new DocumentSymbolParams(editor.file)).join())
        .map(symbol -> symbol.getRight().getName())
        .containsExactly("kept", "Glen", "m.csv", "newt", "few");
  }

  private String hover(Position place) {
    return editor
        .documents()
        .hover(new HoverParams(editor.file, place))
        .join()
        .getContents()
        .getRight()
        .getValue();
  }

  private String rename(String place, String name) {
    return editor.apply(
        editor.documents().rename(new RenameParams(editor.file, at(place), name)).join());
  }

  private Position at(String marked) {
    return editor.typeWithCursor(MODEL, marked);
  }
}
