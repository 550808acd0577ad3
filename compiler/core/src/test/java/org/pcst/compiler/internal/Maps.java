package org.pcst.compiler.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcst.compiler.internal.names.Overrides;

/** A model among map files that are held in memory. */
final class Maps {
  static final String UTM = "\"crs\":{\"type\":\"name\",\"properties\":{\"name\":\"EPSG:25832\"}},";

  private final Map<String, byte[]> files = new HashMap<>();

  Maps with(String name, String text) {
    return with(name, text.getBytes(UTF_8));
  }

  Maps with(String name, byte[] content) {
    files.put(name, content);
    return this;
  }

  /** Adds a table with a column {@code WKT}. Each row is its other cells, a bar, and its shape. */
  Maps shapes(String name, String header, String... rows) {
    return with(
        name,
        Stream.of(rows)
            .map(row -> row.replace("|", ",\"") + "\"\n")
            .collect(Collectors.joining("", header + ",WKT\n", "")));
  }

  /** Adds {@code r.csv}, whose rows are lines with the ids 1, 2 and so on. */
  Maps roads(String... lines) {
    return shapes(
        "r.csv",
        "id",
        IntStream.range(0, lines.length)
            .mapToObj(i -> (i + 1) + "|LINESTRING (" + lines[i] + ")")
            .toArray(String[]::new));
  }

  static String feature(String properties, String type, String coordinates) {
    return "{\"type\":\"Feature\",\"properties\":{%s},\"geometry\":{\"type\":\"%s\",\"coordinates\":%s}}"
        .formatted(properties.replace('\'', '"'), type, coordinates);
  }

  static String collection(String crs, String... features) {
    return "{\"type\":\"FeatureCollection\","
        + crs
        + "\"features\":["
        + String.join(",\n", features)
        + "]}";
  }

  Compilation compile(String model) {
    return Models.compile(with("test.pcst", model).files, Overrides.NONE);
  }

  /** Loads a model that draws no warning. */
  Model load(String model) {
    Compilation compilation = compile(model);
    assertThat(Models.render(compilation)).isEmpty();
    return Models.valid(compilation);
  }

  double optimum(String model) {
    return Models.optimum(load(model));
  }

  String messages(String model) {
    return Models.render(compile(model));
  }
}
