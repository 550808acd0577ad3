package org.pcst.compiler.internal.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The one place where files become text. It remembers which were asked for. */
public final class SourceFiles {
  private final Store store;
  private final Diagnostics diagnostics;
  private final Set<Path> requested = new LinkedHashSet<>();

  /** Supplies the bytes of files. */
  @FunctionalInterface
  public interface Store {
    /** Reads the disk, but no further than just past the limit on a file's size. */
    Store DISK =
        file -> {
          if (Files.isDirectory(file)) {
            throw new IOException("it is a folder");
          }
          try (InputStream in = Files.newInputStream(file)) {
            return Files.size(file) > InputLimits.FILE_BYTES
                ? null
                : in.readNBytes(InputLimits.FILE_BYTES + 1);
          }
        };

    /** Returns a file's bytes, or null if there are too many. */
    byte @Nullable [] read(Path file) throws IOException;

    /** Hears what a load is doing, for whoever waits for it. */
    default void announce(String step) {}

    /** Returns a store of the same files that passes on what it hears. */
    default Store telling(Consumer<String> steps) {
      return new Store() {
        @Override
        public byte @Nullable [] read(Path file) throws IOException {
          return Store.this.read(file);
        }

        @Override
        public void announce(String step) {
          steps.accept(step);
        }
      };
    }
  }

  public SourceFiles(Store store, Diagnostics diagnostics) {
    this.store = store;
    this.diagnostics = diagnostics;
  }

  /** Returns every file asked for, whether or not it could be read. */
  public List<Path> requested() {
    return List.copyOf(requested);
  }

  /** A file's content, unpacked if it is gzip. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Bytes(Path file, byte[] content) {}

  /** Says what a long load is doing. */
  public void announce(String step) {
    store.announce(step);
  }

  /** Reads a file named on the command line. Returns null after an error. */
  public @Nullable Source read(Path file) {
    Span reference = new Source(file.toString(), file, "").span(0, 0);
    return text(bytes(file, reference, "check the path"), reference);
  }

  /** Reads a file that a model names, relative to the model. Returns null after an error. */
  public @Nullable Source readBeside(Span reference, String name) {
    return text(bytesBeside(reference, name), reference);
  }

  /** As {@link #readBeside}, for a file that need not be text. */
  public @Nullable Bytes bytesBeside(Span reference, String name) {
    Path model = reference.source().path();
    try {
      Path relative = Path.of(name.replace('\\', '/'));
      announce("reading " + name);
      return bytes(
          model == null ? relative : model.resolveSibling(relative),
          reference,
          "a path is relative to the model's folder");
    } catch (InvalidPathException e) {
      diagnostics.report(
          Code.UNREADABLE_FILE,
          reference,
          "this is not a path: " + e.getReason(),
          "use a UTF-8 locale for names outside ASCII");
      return null;
    }
  }

  /** Reads a file that goes with another. Returns null if there is none, or after an error. */
  public @Nullable Bytes companion(Path file, Span reference) {
    try {
      Bytes bytes = withinLimit(file, store.read(file), reference);
      requested.add(file);
      return bytes;
    } catch (NoSuchFileException e) {
      return null;
    } catch (IOException e) {
      return unreadable(file, e, reference, "it goes with the file that is named here");
    }
  }

  /** Returns a file's text; null if it is null, or after an error. */
  public @Nullable Source text(@Nullable Bytes bytes, Span reference) {
    return text(bytes, null, reference);
  }

  /** As {@link #text(Bytes, Span)}, in the character set that the model names, if it names one. */
  public @Nullable Source text(@Nullable Bytes bytes, @Nullable Charset named, Span reference) {
    if (bytes == null) {
      return null;
    }
    Decoder decoder = new Decoder(bytes.file(), bytes.content(), reference, diagnostics);
    return named == null ? decoder.detected() : decoder.as(named);
  }

  private @Nullable Bytes bytes(Path file, Span reference, String hint) {
    requested.add(file);
    try {
      return withinLimit(file, store.read(file), reference);
    } catch (IOException e) {
      return unreadable(file, e, reference, hint);
    }
  }

  private @Nullable Bytes withinLimit(Path file, byte @Nullable [] bytes, Span reference) {
    if (bytes == null || bytes.length > InputLimits.FILE_BYTES) {
      InputLimits.reportBytes(diagnostics, reference, file.toString());
      return null;
    }
    return Packed.isGzip(bytes) ? unpacked(file, bytes, reference) : new Bytes(file, bytes);
  }

  private @Nullable Bytes unpacked(Path file, byte[] packed, Span reference) {
    try {
      byte[] content = Packed.gunzip(packed);
      if (content != null) {
        return new Bytes(file, content);
      }
      InputLimits.reportBytes(diagnostics, reference, file + ", once unpacked");
    } catch (IOException e) {
      diagnostics.report(
          Code.UNREADABLE_FILE,
          reference,
          "cannot unpack " + file + ": it is damaged or cut short",
          "fetch or compress it again");
    }
    return null;
  }

  private @Nullable Bytes unreadable(Path file, IOException cause, Span reference, String hint) {
    diagnostics.report(
        Code.UNREADABLE_FILE, reference, "cannot read " + file + ": " + reason(cause), hint);
    return null;
  }

  /** Returns why a file operation failed, without the exception's class or the path. */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "there is no such file";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof FileAlreadyExistsException exists) {
      return exists.getFile() + " is in the way";
    }
    String reason =
        failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
    return Objects.requireNonNullElse(reason, "input or output failed");
  }
}
