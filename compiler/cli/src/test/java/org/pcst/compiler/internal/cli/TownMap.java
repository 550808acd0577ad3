package org.pcst.compiler.internal.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;

/**
 * Writes the map of docs/speed.md into a folder: {@code TownMap COUNT FOLDER}. It has about that
 * many bent streets and as many building outlines, in degrees. A tenth of the streets stop 5 cm
 * short.
 */
public final class TownMap {
  /** The side of a block: about 100 m, at the equator. */
  private static final double BLOCK = 0.0009;

  private TownMap() {}

  public static void main(String[] arguments) throws IOException {
    int count = Integer.parseInt(arguments[0]);
    int side = (int) Math.ceil(Math.sqrt(count / 2.0));
    Path folder = Files.createDirectories(Path.of(arguments[1]));
    SplittableRandom random = new SplittableRandom(count);
    write(folder.resolve("streets.geojson"), count, i -> street(i, side, random));
    write(folder.resolve("buildings.geojson"), count, i -> building(i, side, random));
    Files.writeString(
        folder.resolve("town.pcst"),
        """
        root "b0"
        edges from "streets.geojson" { cost = distance * 90000 }
        nodes from "buildings.geojson" { id = ref, profit = homes }
        edges snap cost distance * 25000
        quota 50%
        """);
  }

  private static String street(int index, int side, SplittableRandom random) {
    int row = index / 2 / side;
    int column = index / 2 % side;
    List<String> points = new ArrayList<>();
    for (int step = 0; step <= 4; step++) {
      double along = step == 4 && random.nextInt(10) == 0 ? 0.9995 : step / 4.0;
      double across = step % 4 == 0 ? 0 : random.nextDouble(-0.08, 0.08);
      points.add(
          index % 2 == 0
              ? point(column + along, row + across)
              : point(column + across, row + along));
    }
    return feature("\"id\":" + index, "LineString", points.toString());
  }

  private static String building(int index, int side, SplittableRandom random) {
    double x = random.nextDouble(side);
    double y = random.nextDouble(side);
    List<String> ring =
        List.of(
            point(x, y),
            point(x + 0.1, y),
            point(x + 0.1, y + 0.1),
            point(x, y + 0.1),
            point(x, y));
    return feature(
        "\"ref\":\"b" + index + "\",\"homes\":" + random.nextInt(1, 12),
        "Polygon",
        "[" + ring + "]");
  }

  private static String point(double x, double y) {
    return "["
        + Math.round((30 + x * BLOCK) * 1e7) / 1e7
        + ","
        + Math.round((1 + y * BLOCK) * 1e7) / 1e7
        + "]";
  }

  private static String feature(String properties, String type, String coordinates) {
    return "{\"type\":\"Feature\",\"properties\":{%s},\"geometry\":{\"type\":\"%s\",\"coordinates\":%s}}"
        .formatted(properties, type, coordinates);
  }

  private static void write(Path file, int count, IntFunction<String> feature) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("{\"type\":\"FeatureCollection\",\"features\":[\n");
      for (int i = 0; i < count; i++) {
        out.write((i == 0 ? "" : ",\n") + feature.apply(i));
      }
      out.write("\n]}\n");
    }
  }
}
