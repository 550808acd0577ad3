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
import org.pcst.runtime.math.Rational;

/**
 * The resource beside a generated class. Later releases must go on reading every format. Side
 * constraints are not in it: the class states them.
 *
 * @param places {@code file:line:column} for each {@link Rule}
 * @param warnings those of the compiler, one line each
 */
public record ModelData(
    Problem problem,
    Map<String, String> places,
    List<String> warnings,
    ParamTable params,
    Recipe recipe)
    implements Backend.Compiled {
  private static final int MAGIC = 0x50435354;

  /**
   * Format 2 added rows and warnings, 3 a planner's rules, 4 weights, and 5 has params in place of
   * rows.
   */
  private static final int VERSION = 5;

  @Override
  public Problem problem(Map<String, Rational> given) {
    Map<String, Rational> values = params.values(given);
    return values.equals(params.values(Map.of()))
        ? problem
        : Backend.withOrigin(Retuning.of(problem, recipe, values), Backend.originOf(problem));
  }

  @Override
  public Map<String, Rational> values(Map<String, Rational> given) {
    return params.values(given);
  }

  @Override
  public Rational parse(String param, String text) {
    return params.parse(param, text, recipe.quotas().stream().map(Recipe.OfQuota::amount).toList());
  }

  public byte[] toBytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeInt(MAGIC);
      out.writeInt(VERSION);
      ProblemWriter graph = ProblemWriter.write(out, problem);
      out.writeInt(places.size());
      for (Map.Entry<String, String> place : new TreeMap<>(places).entrySet()) {
        writeText(out, place.getKey());
        writeText(out, place.getValue());
      }
      RecipeData.write(out, params);
      RecipeData.write(out, recipe, graph);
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
    ProblemReader reader = new ProblemReader(in, version);
    Problem bare = reader.problem();
    Map<String, String> places = new HashMap<>();
    Problem graph =
        Backend.withOrigin(bare, new Backend.Origin(rule -> Rule.of(rule).placeIn(places), null));
    for (int left = in.readInt(); left > 0; left--) {
      places.put(readText(in), readText(in));
    }
    if (version == 1) {
      return new ModelData(graph, places, List.of(), ParamTable.EMPTY, Recipe.NONE);
    }
    boolean hasRows = version < 5;
    Problem problem = hasRows ? ConstraintData.read(in, graph) : graph;
    ParamTable params = hasRows ? ParamTable.EMPTY : RecipeData.readParams(in);
    Recipe recipe = hasRows ? Recipe.NONE : RecipeData.readRecipe(in, reader);
    List<String> warnings = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      warnings.add(readText(in));
    }
    return new ModelData(problem, places, warnings, params, recipe);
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
