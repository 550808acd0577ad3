package org.pcst.compiler.internal.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.regex.Pattern;

/**
 * Rewords what the library that reads cells cannot take: Strict Open XML, dates stored as text, and
 * array formulas, for which it needs quadratic time. No value changes.
 */
final class PlainWorkbook {
  private static final int CHUNK_BYTES = 1 << 16;
  private static final String STRICT = "http://purl.oclc.org/ooxml/officeDocument/relationships";
  private static final String USUAL =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final Pattern DATE = Pattern.compile("(<(?:\\w++:)?c [^<>]*?)\\bt=\"d\"");
  private static final Pattern ARRAY = Pattern.compile("(<(?:\\w++:)?f [^<>]*?)\\bt=\"array\"");

  /** Says that a workbook must be reworded first. */
  static final class Needed extends IOException {
    private static final long serialVersionUID = 1;
  }

  private PlainWorkbook() {}

  static void reword(InputStream part, OutputStream out) throws IOException {
    String rest = "";
    for (byte[] read = part.readNBytes(CHUNK_BYTES);
        read.length > 0;
        read = part.readNBytes(CHUNK_BYTES)) {
      String text = rest + new String(read, ISO_8859_1);
      // The last tag may be cut in two, so it waits for the next chunk.
      int last = text.lastIndexOf('<');
      int end = last > 0 ? last : text.length();
      out.write(reword(text.substring(0, end)));
      rest = text.substring(end);
    }
    out.write(reword(rest));
  }

  private static byte[] reword(String xml) {
    String dated = DATE.matcher(xml.replace(STRICT, USUAL)).replaceAll("$1t=\"str\"");
    return ARRAY.matcher(dated).replaceAll("$1").getBytes(ISO_8859_1);
  }
}
