package org.pcst.compiler.internal.lsp;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Source;

/** Copies of the built-in formulations, since an editor can open only files. */
final class LibraryFiles {
  private final Set<Path> written = new HashSet<>();
  private @Nullable Path folder;

  synchronized String uriOf(Source formulation) {
    try {
      folder = folder == null ? Files.createTempDirectory("pcst-formulations") : folder;
      Path file = folder.resolve(Path.of(formulation.name()).getFileName());
      if (written.add(file)) {
        Files.writeString(file, formulation.text());
        file.toFile().setReadOnly();
      }
      return file.toUri().toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  synchronized boolean holds(Path file) {
    return written.contains(file);
  }

  synchronized void delete() {
    Stream.concat(written.stream(), Stream.ofNullable(folder))
        .forEach(file -> file.toFile().delete());
  }
}
