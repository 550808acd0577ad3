package org.pcst.compiler.internal.lsp;

import java.net.URI;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Path;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.internal.Names;

/** Converts between the protocol's places and the compiler's. Both count UTF-16 units. */
final class Places {
  private Places() {}

  /**
   * Returns a document's file; for one that is not on the disk, a stand-in in the working folder.
   */
  static Path path(String uri) {
    try {
      return Path.of(URI.create(URI.create(uri).toASCIIString())).normalize();
    } catch (IllegalArgumentException | FileSystemNotFoundException notAFile) {
      return Path.of(Names.ascii(uri) + ".pcst").toAbsolutePath();
    }
  }

  static Range range(Span span) {
    return new Range(position(span.source(), span.start()), position(span.source(), span.end()));
  }

  static int offset(Source source, Position position) {
    int start = source.startOfLine(Math.min(position.getLine(), source.text().length()) + 1);
    return start + Math.min(position.getCharacter(), source.endOfLineAt(start) - start);
  }

  private static Position position(Source source, int offset) {
    int line = source.lineOf(offset);
    return new Position(line - 1, offset - source.startOfLine(line));
  }
}
