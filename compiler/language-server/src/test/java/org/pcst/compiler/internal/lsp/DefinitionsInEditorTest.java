package org.pcst.compiler.internal.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Finding and renaming sets, computed params and their indices. */
class DefinitionsInEditorTest extends InEditor {
  private static final String MODEL =
      """
      param rate = 2
      root Mill
      node Glen profit 20 penalty 5
      edge Mill -- Glen cost 2
      set Hubs = { hub in V if profit[hub] > 10 }
      set Near[to in V] = { i in pred[to] if i in Hubs }
      param slack[(tail, j) in A] = rate * cost[tail, j]
      param most = count(Hubs) + n
      lazy constraint few[(i, j) in A]: slack[i, j] * x[i, j] <= most + count(Near[j])
      formulation F extends F1-MTZ {
        param big = n + 1
        constraint deep[j in Hubs]: u[j] <= big
      }
      formulation G extends F1-MTZ {
        param wide = n + 2
        constraint deep[j in V]: u[j] <= wide
      }
      solve with F
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "count(Hu|bs); set |Hubs",
        "count(Ne|ar; set |Near",
        ": sla|ck; param |slack",
        "<= mo|st; param |most",
        "<= bi|g; param |big",
        "profit[h|ub]; { |hub in",
        "pred[t|o]; Near[|to",
        "cost[ta|il; [(|tail"
      })
  void aUseLeadsToItsDeclaration(String use, String declaration) {
    Position expected = at(declaration);
    assertThat(
            editor
                .documents()
                .definition(new DefinitionParams(editor.file, at(use)))
                .join()
                .getLeft())
        .map(found -> found.getRange().getStart())
        .containsExactly(expected);
  }

  @Test
  void aSetsUsesAreFoundInFormulationsToo() {
    assertThat(
            editor
                .documents()
                .references(
                    new ReferenceParams(editor.file, at("set Hu|bs"), new ReferenceContext(false)))
                .join())
        .map(found -> found.getRange().getStart().getLine())
        .containsExactly(5, 7, 11);
  }

  @ParameterizedTest
  @CsvSource({
    "Hubs, Towns",
    "Near, Before",
    "slack, spare",
    "most, limit",
    "rate, price",
    "hub, h",
    "tail, i",
    "big, wide"
  })
  void renames(String name, String to) {
    assertThat(rename("|" + name, to)).isEqualTo(MODEL.replace(name, to));
  }

  @ParameterizedTest
  @CsvSource({"Hubs, Near", "Hubs, V", "Hubs, Old Towns", "slack, cost", "most, rate", "tail, j"})
  void refusesANameThatWouldClashOrHide(String name, String to) {
    assertThatThrownBy(() -> rename("|" + name, to)).hasMessageContaining("that would");
  }

  @Test
  void theOutlineShowsTheIndices() {
    editor.type(MODEL);
    assertThat(editor.diagnosticsOf(editor.file.getUri())).isEmpty();
    assertThat(editor.documents().documentSymbol(new DocumentSymbolParams(editor.file)).join())
        .map(entry -> entry.getRight().getName() + entry.getRight().getDetail())
        .containsSequence(
            "Hubs", "Near[to in V]", "slack[(tail, j) in A]", "most", "few[(i, j) in A]");
  }

  private String rename(String place, String name) {
    return editor.apply(
        editor.documents().rename(new RenameParams(editor.file, at(place), name)).join());
  }

  private Position at(String place) {
    return editor.typeWithCursor(MODEL, place);
  }
}
