package org.pcst.compiler.internal.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlgebraHoverTest extends InEditor {
  private static final String MODEL =
      """
      model Valley
      root Mill
      node Glen profit 20
      each node penalty profit
      edge Mill -- Glen cost 2
      set Hubs = { j in V
        if profit[j] > 10 }
      param slack[(i, j) in A if i != root] = 2 * cost[i, j]     // *twice*
      param most = count(Hubs) + count(h in N) + mod(n, 2) + min(i in pred[Glen]) hops[i]
      lazy constraint few: sum((a, b) in A if a != root) slack[a, b] * x[a, b] <= most + u[Glen]
      formulation F extends F1-MTZ { var w >= 0 }
      formulation G extends F {
        cuts connectivity
        constraint some[q in Q]: sum(k in members[q]) weight[q, k] * y[k] >= w
      }
      minimize y[Glen]
      solve with G { TimeLimit = 60 }
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "count(Hu|bs; 'set Hubs = { j in V\n  if profit[j] > 10 }'",
        ") sla|ck; param slack[(i, j) in A if i != root] = 2 * cost[i, j] // *twice*",
        ">= |w; var w >= 0",
        "+ |u[; var u[j in V] >= 0 // the number of arcs from the root to j",
        "* |x[; 'var x[(i, j) in A] binary\n1 if the tree enters j from i'",
        "x[a, |b]; (a, b) in A if a != root",
        "profit[|j]; j in V if profit[j] > 10",
        "cost[|i, j]; (i, j) in A if i != root",
        "hops[|i]; i in pred[Glen]",
        "y[|k]; k in members[q]",
        "h in |N; N: the nodes other than the root",
        "pr|ed[; pred[j]: the tails of the arcs into j",
        "wei|ght[; weight[q, j]: what j counts for in the quota q",
        "if pro|fit; profit[j]: the node's profit",
        "penalty pro|fit; none",
        "mo|del; none",
        "mi|nimize; none"
      })
  void aNameShowsItsLineItsBindingOrItsMeaning(String place, String expected) {
    assertThat(hover(editor.typeWithCursor(MODEL, place))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "se|t Hubs, set: names a set",
    "la|zy, lazy: the constraint's rows",
    "cu|ts, cuts: an exponential family",
    "conn|ectivity, connectivity: every set without the root",
    "cou|nt(Hubs, count: the size",
    "cou|nt(h, count: the size",
    "mo|d(, mod:",
    "mi|n(, min: the least",
    "su|m(k, sum:",
    "Time|Limit, TimeLimit: seconds"
  })
  void aWordIsExplained(String place, String expected) {
    assertThat(hover(editor.typeWithCursor(MODEL, place))).startsWith(expected);
  }

  @Test
  void anOptionHasTheDefaultOfItsMethod() {
    String model = "root Mill\nsolve with lagrangian(R2, %s) { pat|ience = 3 }";
    assertThat(hover(editor.type(model.formatted("VA")))).endsWith("; 20 unless given");
    assertThat(hover(editor.type(model.formatted("SGA1")))).endsWith("; 5 unless given");
    assertThat(hover(editor.type(model.formatted("cutting-plane")))).isEqualTo("none");
  }

  private String hover(Position place) {
    Hover hover = editor.documents().hover(new HoverParams(editor.file, place)).join();
    if (hover == null) {
      return "none";
    }
    assertThat(hover.getContents().getRight().getKind()).isEqualTo(MarkupKind.PLAINTEXT);
    return hover.getContents().getRight().getValue();
  }
}
