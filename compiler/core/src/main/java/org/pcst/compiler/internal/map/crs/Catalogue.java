package org.pcst.compiler.internal.map.crs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.proj4j.CRSFactory;

/** The EPSG's reference systems, as Proj4J ships them. */
final class Catalogue {
  private static final Pattern DEFINITION = Pattern.compile("<(\\d+)> (.*) <>");
  private static final Pattern WORD = Pattern.compile("\\+(\\w+)(?:=(\\S+))?");

  /** The share of their letter pairs that two names of one datum have in common, at least. */
  private static final double ALIKE = 0.7;

  private Catalogue() {}

  static Optional<String> definition(int code) {
    return lines("nad/epsg", "<" + code + "> ").stream()
        .map(DEFINITION::matcher)
        .filter(Matcher::matches)
        .map(entry -> entry.group(2))
        .findFirst();
  }

  static Optional<String> wkt(int code) {
    return lines("wkt/epsg.properties", code + "=").stream()
        .map(line -> line.substring(line.indexOf('=') + 1))
        .findFirst();
  }

  /**
   * Returns the code of a system that is described without one, as a Shapefile's is. Only the code
   * tells how its datum lies against WGS 84.
   */
  static OptionalInt identify(WktNode system) {
    Projection projection = Projection.of(system);
    Map<String, String> described =
        lines("wkt/epsg.properties", "").stream()
            .map(line -> line.split("=", 2))
            .filter(halves -> halves.length == 2)
            .collect(
                Collectors.toMap(
                    halves -> halves[0], halves -> halves[1], (first, second) -> first));
    List<String> lines = lines("nad/epsg", "");
    OptionalInt best = OptionalInt.empty();
    double most = ALIKE;
    for (int i = 1; i < lines.size(); i++) {
      Matcher entry = DEFINITION.matcher(lines.get(i));
      Map<String, String> words = entry.matches() ? words(entry.group(2)) : Map.of();
      if (words.isEmpty()
          || words.containsKey("vunits")
          || !Projection.of(words).isLike(projection)) {
        continue;
      }
      // The comment above a definition is its name, which starts with its datum's.
      String name = lines.get(i - 1).substring(1).strip();
      List<String> datums = new ArrayList<>(List.of(name.replaceFirst(" / .*", "")));
      WktNode.parse(described.getOrDefault(entry.group(1), ""))
          .map(Catalogue::datumNames)
          .ifPresent(datums::addAll);
      double likeness =
          datumNames(system).stream()
              .flatMapToDouble(mine -> datums.stream().mapToDouble(other -> likeness(mine, other)))
              .max()
              .orElse(0);
      // Several codes may differ only in the order of their axes.
      likeness += 0.01 * likeness(system.name(), name);
      if (likeness > most
          && Math.abs(ReferenceSystems.radiusOf(entry.group(2)) - radius(system)) < 0.5) {
        most = likeness;
        best = OptionalInt.of(Integer.parseInt(entry.group(1)));
      }
    }
    return best;
  }

  static Map<String, String> words(String definition) {
    Map<String, String> words = new HashMap<>();
    WORD.matcher(definition)
        .results()
        .forEach(word -> words.put(word.group(1), requireNonNullElse(word.group(2), "")));
    return words;
  }

  private static double radius(WktNode system) {
    return system
        .all("SPHEROID", "ELLIPSOID")
        .mapToDouble(one -> one.number(1))
        .findFirst()
        .orElse(0);
  }

  private static List<String> datumNames(WktNode system) {
    return system
        .all("GEOGCS", "GEOGCRS", "BASEGEOGCRS", "DATUM", "ENSEMBLE")
        .map(WktNode::name)
        .toList();
  }

  private static double likeness(String first, String second) {
    Set<String> mine = letterPairs(first);
    Set<String> theirs = letterPairs(second);
    return 2.0
        * mine.stream().filter(theirs::contains).count()
        / Math.max(1, mine.size() + theirs.size());
  }

  /** Esri writes {@code D_ETRS_1989} for {@code ETRS89}. */
  private static Set<String> letterPairs(String name) {
    String letters =
        name.toLowerCase(Locale.ROOT)
            .replaceAll("^(d|gcs)_|datum|[^a-z0-9+]", "")
            .replaceAll("19(?=\\d\\d)", "");
    return IntStream.range(1, letters.length())
        .mapToObj(end -> letters.substring(end - 1, end + 1))
        .collect(Collectors.toSet());
  }

  private static List<String> lines(String resource, String start) {
    InputStream stream = requireNonNull(CRSFactory.class.getResourceAsStream("/proj4/" + resource));
    try (BufferedReader reader = new BufferedReader(new InputStreamReader(stream, ISO_8859_1))) {
      return reader.lines().filter(line -> line.startsWith(start)).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
