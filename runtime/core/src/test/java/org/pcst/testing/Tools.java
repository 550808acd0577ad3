package org.pcst.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tests that need more than a JDK. */
public final class Tools {
  private Tools() {}

  /** Skips the test if a tool is missing, or with {@code -Dpcst.complete} fails it. */
  public static void require(boolean present, String tool) {
    if (Boolean.getBoolean("pcst.complete")) {
      assertThat(present).as(tool + " is installed").isTrue();
    }
    assumeTrue(present, tool + " is not installed");
  }

  /** Returns the first of these programs on the path, and skips the test if there is none. */
  public static Path onPath(String... names) {
    Optional<Path> found =
        Arrays.stream(names)
            .flatMap(
                name ->
                    Pattern.compile(File.pathSeparator)
                        .splitAsStream(System.getenv("PATH"))
                        .map(folder -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    require(found.isPresent(), names[0]);
    return found.orElseThrow();
  }
}
