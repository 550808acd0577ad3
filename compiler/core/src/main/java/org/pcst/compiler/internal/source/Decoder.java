package org.pcst.compiler.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns one file's bytes into text. Its methods return null after an error. */
final class Decoder {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private final Path file;
  private final byte[] bytes;
  private final Span reference;
  private final Diagnostics diagnostics;

  Decoder(Path file, byte[] bytes, Span reference, Diagnostics diagnostics) {
    this.file = file;
    this.bytes = bytes;
    this.reference = reference;
    this.diagnostics = diagnostics;
  }

  @Nullable Source detected() {
    Charset charset = wideCharset(bytes).orElse(UTF_8);
    String text = new String(bytes, charset);
    boolean damaged = text.indexOf('\uFFFD') >= 0 && !Arrays.equals(text.getBytes(charset), bytes);
    // Text that is partly valid UTF-8 beyond ASCII is damaged, not in a legacy code page.
    boolean legacy =
        damaged && charset.equals(UTF_8) && !text.startsWith("\uFEFF") && mostlyInvalid(text);
    Source source = source(legacy ? new String(bytes, WINDOWS_1252) : text);
    if (source != null && legacy) {
      diagnostics.report(
          Code.LEGACY_ENCODING,
          firstBeyondAscii(source),
          "this file is not UTF-8, and is read as Windows-1252",
          "if this character looks wrong, save the file as UTF-8, or give a table its encoding = \"...\"");
    } else if (source != null && damaged) {
      return invalid(
          source,
          charset + ", unlike the rest of the file",
          "retype the character and save the file as UTF-8, or give a table its encoding = \"...\"");
    }
    return source;
  }

  @Nullable Source as(Charset named) {
    // A name such as UTF-16 leaves the order of the bytes open.
    Charset charset =
        wideCharset(bytes).filter(wide -> wide.name().startsWith(named.name())).orElse(named);
    Source source = source(new String(bytes, charset));
    if (source != null && source.text().indexOf('\uFFFD') >= 0 && !isValid(charset)) {
      return invalid(source, charset.name(), "name the encoding in which the file was saved");
    }
    if (source != null
        && !charset.name().contains("UTF")
        && IntStream.range(0, bytes.length).anyMatch(i -> bytes[i] < 0)
        && isValid(UTF_8)) {
      diagnostics.report(
          Code.LEGACY_ENCODING,
          firstBeyondAscii(source),
          "this file looks like UTF-8, and is read as " + charset,
          "if this character looks wrong, drop the model's `encoding`");
    }
    return source;
  }

  private @Nullable Source source(String text) {
    Source source =
        new Source(file.toString(), file, text.startsWith("\uFEFF") ? text.substring(1) : text);
    int zero = source.text().indexOf('\0');
    if (zero > 0 && text.chars().noneMatch(c -> c > 0 && c < '\t')) {
      diagnostics.report(
          Code.NOT_TEXT,
          source.span(zero, zero + 1),
          "this is a NUL character, which text does not have",
          "remove each one; some exports pad their fields with them");
      return null;
    }
    if (zero >= 0) {
      diagnostics.report(
          Code.NOT_TEXT,
          reference,
          file + " is not a text file",
          "unpack any archive but gzip; save a table as CSV or .xlsx");
      return null;
    }
    return source;
  }

  private boolean isValid(Charset charset) {
    try {
      charset.newDecoder().decode(ByteBuffer.wrap(bytes));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  private @Nullable Source invalid(Source source, String charset, String hint) {
    int first = source.text().indexOf('\uFFFD');
    diagnostics.report(
        Code.NOT_TEXT, source.span(first, first + 1), "this is not valid " + charset, hint);
    return null;
  }

  private static Span firstBeyondAscii(Source source) {
    String text = source.text();
    int first =
        IntStream.range(0, text.length()).filter(i -> text.charAt(i) > 0x7F).findFirst().orElse(0);
    return source.span(first, Math.min(first + 1, text.length()));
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
