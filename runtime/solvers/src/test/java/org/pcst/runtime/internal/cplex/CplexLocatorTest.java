package org.pcst.runtime.internal.cplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pcst.runtime.SolverException;

class CplexLocatorTest {
  @TempDir Path studio;

  @Test
  void findsTheLibraryFromTheSettingOrStudiosVariable() throws IOException {
    Path folder = Files.createDirectories(studio.resolve("cplex/bin/x86-64_linux"));
    Files.createFile(folder.resolve("libcplex2211remotejni.so"));
    Path library = Files.createFile(folder.resolve("libcplex2211.so"));
    assertThat(CplexLocator.locate(studio.toString(), Map.of())).isEqualTo(library);
    assertThat(CplexLocator.locate(library.toString(), Map.of())).isEqualTo(library);
    assertThat(CplexLocator.locate(null, Map.of("CPLEX_STUDIO_DIR2211", studio.toString())))
        .isEqualTo(library);
  }

  @Test
  void aWrongSettingSaysHowToPointAtOne() {
    assertThatThrownBy(() -> CplexLocator.locate(studio.toString(), Map.of()))
        .isInstanceOf(SolverException.class)
        .hasMessageContainingAll("PCST_CPLEX", "pip install cplex");
  }
}
