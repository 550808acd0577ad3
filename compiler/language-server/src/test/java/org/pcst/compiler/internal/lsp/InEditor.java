package org.pcst.compiler.internal.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an editor on an empty folder, and checks that the server ends cleanly. */
abstract class InEditor {
  @TempDir Path folder;
  Editor editor;

  @BeforeEach
  void start() throws IOException {
    editor = new Editor(folder.resolve("m.pcst"));
  }

  @AfterEach
  void quit() {
    assertThat(editor.quit()).isZero();
  }
}
