package org.pcst.compiler.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The one place where files become text. It remembers which were asked for. */
public final class SourceFiles {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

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
    return bytes == null ? null : decode(bytes.file(), bytes.content(), reference);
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

  private @Nullable Source decode(Path file, byte[] bytes, Span reference) {
    Charset charset = wideCharset(bytes).orElse(UTF_8);
    String text = new String(bytes, charset);
    boolean damaged = text.indexOf('\uFFFD') >= 0 && !Arrays.equals(text.getBytes(charset), bytes);
    // Text that is partly valid UTF-8 beyond ASCII is damaged, not in a legacy code page.
    boolean legacy =
        damaged && charset.equals(UTF_8) && !text.startsWith("\uFEFF") && mostlyInvalid(text);
    if (legacy) {
      text = new String(bytes, WINDOWS_1252);
    }
    Source source =
        new Source(file.toString(), file, text.startsWith("\uFEFF") ? text.substring(1) : text);
    if (text.indexOf('\0') >= 0) {
      diagnostics.report(
          Code.NOT_TEXT,
          reference,
          file + " is not a text file",
          "unpack an archive first; save a spreadsheet as CSV");
      return null;
    }
    if (legacy) {
      int first = IntStream.range(0, bytes.length).filter(i -> bytes[i] < 0).findFirst().orElse(0);
      diagnostics.report(
          Code.LEGACY_ENCODING,
          source.span(first, first + 1),
          "this file is not UTF-8, and is read as Windows-1252",
          "if this character looks wrong, save the file as UTF-8");
    } else if (damaged) {
      int first = source.text().indexOf('\uFFFD');
      diagnostics.report(
          Code.NOT_TEXT,
          source.span(first, first + 1),
          "this is not valid " + charset + ", unlike the rest of the file",
          "retype the character, and save the file as UTF-8");
      return null;
    }
    return source;
  }

  private static boolean mostlyInvalid(String text) {
    return text.chars().filter(c -> c >= 0x80).map(c -> c == 0xFFFD ? 1 : -4).sum() > 0;
  }

  /** Recognizes UTF-16 and UTF-32 by their mark, or UTF-16 by the zero bytes of ASCII in it. */
  private static Optional<Charset> wideCharset(byte[] bytes) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Optional.of(Charset.forName(bytes[0] == 0 ? "UTF-32BE" : "UTF-32LE"));
    }
    int[] zeros = new int[2];
    int sample = Math.min(bytes.length, 1024);
    for (int i = 0; i < sample; i++) {
      zeros[i & 1] += bytes[i] == 0 ? 1 : 0;
    }
    if (start.startsWith("fffe") || (zeros[1] > sample / 8 && zeros[0] < zeros[1] / 8 + 1)) {
      return Optional.of(StandardCharsets.UTF_16LE);
    }
    if (start.startsWith("feff") || (zeros[0] > sample / 8 && zeros[1] < zeros[0] / 8 + 1)) {
      return Optional.of(StandardCharsets.UTF_16BE);
    }
    return Optional.empty();
  }
}
