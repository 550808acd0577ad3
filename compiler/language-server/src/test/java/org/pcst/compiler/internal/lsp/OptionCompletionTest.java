package org.pcst.compiler.internal.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionItem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcst.compiler.internal.method.Catalogue;
import org.pcst.runtime.DualMethod;

class OptionCompletionTest extends InEditor {
  private static final String MODEL = "param minutes = 2\nroot Mill\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "HSP { |; timeLimit gap threads seed",
        "auto {|}; timeLimit gap threads seed",
        "F1-DL on highs relaxed { | }; timeLimit gap threads seed reduce",
        "branch-and-cut { GAP = 1%, seed = max(1, 2), |; timeLimit threads inequalities reduce",
        "lagrangian(R2, SGA1) { gap = 1%, |; timeLimit threads seed iterations patience step",
        "lagrangian(R1, cutting-plane) { b|; box",
        "'EDCF {\n  timeLimit = 5\n  t|\n}'; threads",
        "'EDCF\n{\n  re|\n}'; reduce",
        "'Own { re|\nformulation Own extends DCF {\n}'; reduce",
        "EDCF { re|duce = true }; reduce",
        "EDCF { reduce = t|; true",
        "'EDCF { timeLimit = 60 *\n minu|'; minutes",
        "EDCF { timeLimit = max(1, minu|; minutes",
        "Nothing { |;"
      })
  void offersTheMethodsOwnOptions(String method, String expected) {
    assertThat(editor.complete(MODEL + "solve with " + method))
        .map(CompletionItem::getLabel)
        .containsExactly(expected == null ? new String[0] : expected.split(" ", -1));
  }

  @Test
  void everyOptionOfEveryMethodIsExplained() {
    Stream<String> methods =
        Stream.concat(
            Catalogue.methods().stream().map(Catalogue.Entry::name),
            Stream.of(DualMethod.values()).map(dual -> "lagrangian(R2, " + dual.spelling() + ")"));
    assertThat(methods)
        .allSatisfy(
            method ->
                assertThat(editor.complete(MODEL + "solve with " + method + " { |"))
                    .isNotEmpty()
                    .noneMatch(item -> item.getDetail().startsWith("option")));
  }
}
