package org.pcst.compiler.internal.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.pcst.compiler.internal.algebra.IndexSet;
import org.pcst.compiler.internal.names.Arithmetic;
import org.pcst.compiler.internal.syntax.Keywords;
import org.pcst.testing.Folders;

class TextMateTest {
  @Test
  void highlightsExactlyTheKeywordsOfTheGrammar() throws IOException {
    assertThat(pattern("keyword.control").replaceAll("\\\\b|[()]", "").split("\\|", -1))
        .containsExactlyInAnyOrderElementsOf(Keywords.all());
  }

  @Test
  void highlightsEveryFunctionAndSettingButNoComparedName() throws IOException {
    Pattern function = Pattern.compile(pattern("support.function"));
    assertThat(Arithmetic.FUNCTIONS).allMatch(name -> function.matcher(name + "(2)").find());
    Pattern setting = Pattern.compile(pattern("variable.other.property"));
    assertThat(setting.matcher("{ sheet = 1, where=kind == 2, a = b >= 3 }").results())
        .map(MatchResult::group)
        .containsExactly("sheet", "where", "a");
  }

  @Test
  void highlightsCountAndTheBuiltInSetsButNoNodeOfTheirNames() throws IOException {
    assertThat("count(V)").containsPattern(pattern("support.function"));
    Pattern set = Pattern.compile(pattern("support.constant"));
    assertThat(IndexSet.Kind.values())
        .filteredOn(kind -> !kind.spelling.isEmpty())
        .allMatch(
            kind ->
                set.matcher("j in " + kind.spelling + (kind.argumentKinds.isEmpty() ? "" : "[i]"))
                    .find());
    assertThat("edge A -- pred cost 1").doesNotContainPattern(set);
  }

  private static String pattern(String scope) throws IOException {
    return JsonParser.parseString(
            Files.readString(Folders.checkout().resolve("grammar/editor/pcst.tmLanguage.json")))
        .getAsJsonObject()
        .getAsJsonArray("patterns")
        .asList()
        .stream()
        .map(rule -> rule.getAsJsonObject())
        .filter(rule -> rule.get("name").getAsString().equals(scope + ".pcst"))
        .findFirst()
        .orElseThrow()
        .get("match")
        .getAsString();
  }
}
