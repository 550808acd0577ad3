package org.pcst.compiler.internal.emit;

import java.io.IOException;
import java.nio.file.Path;
import org.pcst.runtime.internal.AtomicFiles;

/** A file to write, at a path with forward slashes below the output folder. */
public final class GeneratedFile {
  private final String path;
  private final byte[] content;

  GeneratedFile(String path, byte[] content) {
    this.path = path;
    this.content = content;
  }

  public String path() {
    return path;
  }

  /** Returns whether this is Java source rather than a resource. */
  public boolean isSource() {
    return path.endsWith(".java");
  }

  /** Writes the file unless it is up to date, and returns whether it did. */
  public boolean writeBelow(Path folder) throws IOException {
    return AtomicFiles.update(folder.resolve(path), content);
  }
}
