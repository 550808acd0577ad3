package org.pcst.compiler.internal.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.pcst.compiler.internal.syntax.Keywords;
import org.pcst.testing.Folders;

class TextMateTest {
  @Test
  void highlightsExactlyTheKeywordsOfTheGrammar() throws IOException {
    String pattern =
        JsonParser.parseString(
                Files.readString(Folders.checkout().resolve("grammar/editor/pcst.tmLanguage.json")))
            .getAsJsonObject()
            .getAsJsonArray("patterns")
            .asList()
            .stream()
            .map(rule -> rule.getAsJsonObject())
            .filter(rule -> rule.get("name").getAsString().equals("keyword.control.pcst"))
            .findFirst()
            .orElseThrow()
            .get("match")
            .getAsString();
    assertThat(pattern.replaceAll("\\\\b|[()]", "").split("\\|", -1))
        .containsExactlyInAnyOrderElementsOf(Keywords.all());
  }
}
