package org.pcst.compiler.internal.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.syntax.Keywords;
import org.pcst.compiler.internal.syntax.ModelParser;
import org.pcst.compiler.internal.syntax.Statement;

class AlgebraCompletionTest extends InEditor {
  private static final String GRAPH =
      """
      param rate = 2
      data metres[E]
      root Mill
      node "Upper Town" profit 20 penalty 5
      edge Mill -- "Upper Town" cost 2 metres 3
      cluster Coast { "Upper Town" }
      """;

  /** It comes after the line that is typed, whose open bracket swallows the first of it. */
  private static final String ALGEBRA =
      """

      set Hubs = { j in V if profit[j] > 10 }
      param slack[(i, j) in A] = rate * metres[i, j]
      var wide[(i, j) in A, k in 1..2] binary
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "constraint c[j in |; Hubs V N A E Q pred succ members Coast",
        "constraint c[j in V if j not in H|]: y[j] <= 1; Hubs",
        "param p = count(|; Hubs V N A E Q pred succ members Coast",
        "set S = Hu|; Hubs",
        "constraint c: sum(j in \"C|\"; Coast",
        "'cluster V { Mill }\nconstraint c[j in V|'; V \"V\"",
        "constraint |;",
        "constraint c[|;",
        "constraint c[j in V, (i, |;",
        "minimize sum(|;",
        "constraint c: y[Mill] /* a |;",
        "lazy |; constraint",
        "constraint c[(i, j) |; in",
        "constraint c[j in V |; if",
        "constraint c[j in V] |; if",
        "constraint c[j in V]: if hops[j] > 1 t|; then",
        "constraint c[j in V]: if hops[j] > 1 then y[j] |; else",
        "var w[j in V] >= 0, |; binary integer",
        "constraint c[j in V]: y[|; j root Mill \"Upper Town\"",
        "constraint c[j in V]: sum(i in pred[|]); j root Mill \"Upper Town\"",
        "constraint c: y[\"Up|\"]; \"Upper Town\"",
        "constraint c[q in Q]: quota[|; q",
        "constraint c[(i, j) in A]: wide[i, r|; root",
        "constraint c[(i, j) in A]: wide[i, j, ra|; rate",
        "constraint c[j in V if j != Mil|; Mill",
        "set S = { Mill, |; Mill \"Upper Town\"",
        "set P = { (Mill, U|; \"Upper Town\"",
        "lazy constraint c: wi|; wide",
        "'constraint c:\n  y[Mill] +\n  sl|'; slack",
        "constraint c: met|; metres",
        "constraint c: forc|; forcedHops",
        "constraint c: cou|; count",
        "constraint c: ran|;",
        "param p = ran|; random",
        "param p[j in V] = mo|; mod",
        "maximize ne|; net",
        "minimize cos|; cost",
        "quota sl|;",
        "'constraint c: y[Mill] <= 1\nla|'; lazy",
        "se|; seed set",
        "cu|;"
      })
  void offersOnlyWhatFits(String line, String expected) {
    assertThat(String.join(" ", spellings(editor.complete(GRAPH + line + ALGEBRA))))
        .isEqualTo(expected == null ? "" : expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "constraint c[(i, j) in A]: |; i j",
        "constraint c[j in V, h in 1..|; j",
        "constraint c[j in V if |; j",
        "constraint c[j in V] if |; j",
        "var w[j in V] <= |; j",
        "param p[j in V] = min(i in pred[j]) |; i j",
        "param p = max(i in V, j in succ[i] if |; i j",
        "param p = min(rate, |;",
        "param p = count(j in V) * |;",
        "set S[j in V] = { i in pred[j] if |; i j",
        "'set S = {\n  (i, j) in A\n  if |\n}'; i j",
        "minimize sum(j in V if j in Hubs) 2 * -|; j",
        "minimize sum(j in V) y[j] + |;",
        "minimize sum(j in V) (y[j] + |; j",
        "minimize (sum(j in V) y[j]) * |;",
        "minimize sum(j in V) sum(i in pred[j]) x[i, |; i j",
        "constraint c: sum(j in V) y[j] <= |;",
        "constraint c: sum(j in V) if hops[j] > 1 + |; j",
        "constraint c: sum(j in V) if hops[j] > 1 then y[j] else 1 - |; j",
        "constraint c: sum(j in V) if hops[j] > 1 then y[j] else 0 <= |;",
        "'constraint c[j in V]: // of (i\n  |'; j"
      })
  void knowsWhichIndicesAreBound(String line, String expected) {
    assertThat(String.join(" ", labels(GRAPH + line + ALGEBRA, CompletionItemKind.TypeParameter)))
        .isEqualTo(expected == null ? "" : expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "constraint c: |; wide x y",
        "'solve with F1-MTZ\nminimize 2 * (|'; u wide x y",
        "'constraint c: |\nsolve with UDCF'; link wide x y",
        "'param u[j in V] = 1\nsolve with F1-MTZ\nminimize |'; wide x y",
        "'formulation F extends F3-MC {\n  var own\n}\nsolve with F\nminimize |'; f own wide x y",
        "'formulation F extends F1-MTZ {\n  constraint c: 2 * (|\n  var own\n}'; own u x y",
        "formulation F extends Undirected { minimize | }; link y",
        "'formulation F extends Nothing {\n  minimize |\n}'; x y",
        "'formulation F extends F1-MTZ {\n}\nminimize |'; wide x y",
        "constraint c: if rooted then |; wide x y",
        "constraint c: if |;",
        "constraint c if |;",
        "constraint c: abs(|;",
        "minimize sum(j in V if |;",
        "var w >= |;",
        "param p[j in V] = |;"
      })
  void offersTheVariablesInForceWhereOneMayStand(String lines, String expected) {
    assertThat(labels(GRAPH + lines + ALGEBRA, CompletionItemKind.Variable).stream().sorted())
        .containsExactly(expected == null ? new String[0] : expected.split(" ", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "'\n  cuts |\n'; connectivity subtours spanning",
        "' cuts s| '; subtours spanning",
        "'\n  var w\n  |\n'; constraint cuts lazy maximize minimize param set var",
        "'\n  se|\n'; set",
        "' la| '; lazy",
        "'\n  constraint c[j in Ow|\n  set Own = { Mill }\n'; Own",
        "'\n  param big = n\n  minimize bi|\n'; big",
        "'\n  minimize sl|\n'; slack"
      })
  void completesInAFormulation(String members, String expected) {
    assertThat(
            spellings(
                editor.complete(GRAPH + "formulation F extends DCF {" + members + "}" + ALGEBRA)))
        .containsExactly(expected.split(" ", -1));
  }

  @Test
  void aFormulationIsOfferedExactlyTheLinesThatItsGrammarHas() {
    assertThat(spellings(editor.complete("formulation F {\n|\n}")))
        .containsExactlyInAnyOrderElementsOf(
            Keywords.starting().stream().filter(AlgebraCompletionTest::startsAMember).toList());
  }

  @Test
  void eachNameComesWithItsShapeAndTheIndicesComeFirst() {
    List<CompletionItem> items =
        editor.complete(GRAPH + "constraint c[(i, j) in A if i != root]: |" + ALGEBRA);
    assertThat(items)
        .map(CompletionItem::getDetail)
        .startsWith("(i, j) in A")
        .contains(
            "var x[(i, j) in A] binary",
            "var wide[(i, j) in A, k in 1..2] binary",
            "data metres[E]",
            "hops[j]: the fewest edges from the root to j");
    assertThat(items).map(CompletionItem::getSortText).isSorted();
  }

  @Test
  void everyBuiltInNameAndFamilyOfCutsIsExplained() {
    assertThat(
            Stream.of("constraint c: |", "constraint c[j in |", "formulation F { cuts | }")
                .flatMap(line -> editor.complete(line).stream()))
        .map(CompletionItem::getDetail)
        .doesNotContain("");
  }

  @Test
  void survivesEveryKeystrokeAndEveryMissingCharacter() {
    String text =
        """
        set S[j in V] = { (i, k) in A if (k, j) not in { (Mill, Mill) } }
        lazy constraint c[j in N] if n > 1: sum(i in pred[j]) if i == root then x[i, j] else 0 <= 5%
        formulation F extends DCF { minimize min(j in V) cost[j] /* a */ * y["Mill"] }
        solve with F { seed = max(1, 2), reduce = true }
        """;
    for (int length = 0; length < text.length(); length++) {
      String start = "root Mill\n" + text.substring(0, length);
      int lineEnd = text.indexOf('\n', length + 1);
      assertThat(editor.complete(start + "|")).isNotNull();
      assertThat(
              editor.complete(
                  start + text.substring(length + 1, Math.max(length + 1, lineEnd)) + "|"))
          .isNotNull();
    }
  }

  private static boolean startsAMember(String keyword) {
    Source source = new Source("m", null, "formulation F {\n" + keyword + "\n}");
    return !new ModelParser(source, new Diagnostics())
        .model()
        .all(Statement.FormulationBlock.class)
        .get(0)
        .members()
        .isEmpty();
  }

  private List<String> labels(String model, CompletionItemKind kind) {
    return editor.complete(model).stream()
        .filter(item -> item.getKind() == kind)
        .map(CompletionItem::getLabel)
        .toList();
  }

  private static List<String> spellings(List<CompletionItem> items) {
    return items.stream().map(item -> item.getTextEdit().getLeft().getNewText()).toList();
  }
}
