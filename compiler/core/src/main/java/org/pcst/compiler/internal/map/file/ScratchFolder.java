package org.pcst.compiler.internal.map.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A private folder for SQLite, which works only on files. Closing it removes it. */
public final class ScratchFolder implements AutoCloseable {
  private final Path folder;

  public ScratchFolder() throws IOException {
    folder = Files.createTempDirectory("pcst-map");
  }

  public Path file(String name) {
    return folder.resolve(name);
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }
}
