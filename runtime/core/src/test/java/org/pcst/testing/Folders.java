package org.pcst.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.stream.Stream;

/** The folders that tests read. */
public final class Folders {
  private Folders() {}

  public static Path checkout() {
    return Path.of(System.getProperty("pcst.checkout")).toAbsolutePath().normalize();
  }

  /** Returns the benchmark data, and skips the test where it is absent. */
  public static Path data() {
    Path folder = Path.of(System.getProperty("pcst.data")).toAbsolutePath().normalize();
    assumeTrue(Files.isDirectory(folder), "no benchmark data; name its folder with -Dpcst.data");
    return folder;
  }

  /** Returns the files of a folder that match a glob, by name. */
  public static List<Path> list(Path folder, String glob) {
    PathMatcher matcher = folder.getFileSystem().getPathMatcher("glob:" + glob);
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> matcher.matches(file.getFileName())).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
