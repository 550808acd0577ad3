package org.pcst.compiler.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pcst.compiler.internal.names.Overrides;
import org.pcst.testing.Folders;

/** Files as people have them. Each is read rightly, or draws a message that names the cause. */
class TrapFilesTest {
  private static final Map<String, String> CAUSES =
      Map.of(
          "dearer-edge-ignored", "plays no part",
          "degrees-as-xy", "look like degrees",
          "float-ids", "4207.0",
          "na-cluster", "#N/A",
          "orphan-node", "no link reaches B",
          "same-name-twice", "id = row",
          "second-table-overwrites", "tables are not added up",
          "subtotal-rows", "North Total",
          "zero-zero-position", "at 0, 0");

  static List<Path> folders() {
    return Folders.list(Models.resource("tables"), "*");
  }

  @ParameterizedTest
  @MethodSource("folders")
  void isNotMisreadInSilence(Path folder) throws IOException {
    Path model = folder.resolve("m.pcst");
    String messages = Models.render(ModelCompiler.load(model, Overrides.NONE));
    String cause = CAUSES.get(folder.getFileName().toString());
    if (cause == null) {
      assertThat(messages).isEmpty();
      Models.assertExpectation(model, null);
    } else {
      assertThat(messages).contains(cause);
    }
  }
}
