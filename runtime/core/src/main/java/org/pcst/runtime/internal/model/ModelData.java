package org.pcst.runtime.internal.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Problem;

/**
 * The resource beside a generated class. Later releases must go on reading every format version.
 *
 * @param places {@code file:line:column} for each {@link Rule}
 * @param warnings those of the compiler, one line each
 */
public record ModelData(Problem problem, Map<String, String> places, List<String> warnings)
    implements Backend.Compiled {
  private static final int MAGIC = 0x50435354;

  /** Version 2 added side constraints and warnings, 3 a planner's rules, and 4 weights. */
  private static final int VERSION = 4;

  public byte[] toBytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeInt(MAGIC);
      out.writeInt(VERSION);
      ProblemWriter.write(out, problem);
      out.writeInt(places.size());
      for (Map.Entry<String, String> place : new TreeMap<>(places).entrySet()) {
        writeText(out, place.getKey());
        writeText(out, place.getValue());
      }
      ConstraintData.write(out, problem);
      out.writeInt(warnings.size());
      for (String warning : warnings) {
        writeText(out, warning);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  public static ModelData read(InputStream stream) throws IOException {
    DataInputStream in = new DataInputStream(new BufferedInputStream(stream));
    if (in.readInt() != MAGIC) {
      throw new IOException("it is not a compiled model");
    }
    int version = in.readInt();
    if (version > VERSION) {
      throw new IOException("a newer PCST compiled it; use the runtime of that version");
    }
    Problem bare = ProblemReader.read(in, version);
    Map<String, String> places = new HashMap<>();
    Problem graph =
        Backend.withOrigin(bare, new Backend.Origin(rule -> Rule.of(rule).placeIn(places), null));
    for (int left = in.readInt(); left > 0; left--) {
      places.put(readText(in), readText(in));
    }
    if (version == 1) {
      return new ModelData(graph, places, List.of());
    }
    Problem problem = ConstraintData.read(in, graph);
    List<String> warnings = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      warnings.add(readText(in));
    }
    return new ModelData(problem, places, warnings);
  }

  static void writeNumber(DataOutputStream out, BigDecimal number) throws IOException {
    out.writeUTF(number.toPlainString());
  }

  static BigDecimal readNumber(DataInputStream in) throws IOException {
    return new BigDecimal(in.readUTF());
  }

  static void writeText(DataOutputStream out, String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  static String readText(DataInputStream in) throws IOException {
    return new String(in.readNBytes(in.readInt()), UTF_8);
  }
}
