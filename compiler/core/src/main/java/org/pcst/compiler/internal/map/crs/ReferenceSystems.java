package org.pcst.compiler.internal.map.crs;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.Proj4jException;

/** Reads the ways in which files and models name a reference system. */
public final class ReferenceSystems {
  private static final Pattern EPSG = Pattern.compile("(?i)(?:.*EPSG\\W(?:.*\\D)?)?(\\d{4,6})");
  private static final Pattern WGS84 = Pattern.compile("(?i).*CRS:?84|WGS ?84");
  private static final double EARTH_RADIUS = 6378137;

  private ReferenceSystems() {}

  /** Reads a code such as {@code EPSG:25832} or its URN, well-known text, or PROJ's words. */
  public static Optional<ReferenceSystem> parse(String written) {
    String text = written.strip();
    if (text.equalsIgnoreCase(ReferenceSystem.PLANE.name())) {
      return Optional.of(ReferenceSystem.PLANE);
    } else if (text.startsWith("+")) {
      return defined(text, 0, text, "");
    } else if (text.endsWith("]") || text.endsWith(")") || text.length() > 200) {
      return described(text, 0);
    }
    Matcher code = EPSG.matcher(text);
    return WGS84.matcher(text).matches()
        ? Optional.of(ReferenceSystem.WGS84)
        : code.matches() ? coded(Integer.parseInt(code.group(1)), "") : Optional.empty();
  }

  /**
   * Reads well-known text.
   *
   * @param epsg the code that stands beside it, or 0
   */
  public static Optional<ReferenceSystem> described(String wkt, int epsg) {
    WktNode system =
        WktNode.parse(wkt).stream()
            .flatMap(
                top ->
                    top.all(
                        "PROJCS", "PROJCRS", "GEOGCS", "GEOGCRS", "GEODCRS", "LOCAL_CS", "ENGCRS"))
            .findFirst()
            .orElse(null);
    if (system == null) {
      return coded(epsg, "");
    }
    if (system.is("LOCAL_CS", "ENGCRS")) {
      return Optional.of(ReferenceSystem.PLANE);
    }
    int code =
        system
            .child("AUTHORITY", "ID")
            .filter(id -> id.name().equalsIgnoreCase("EPSG"))
            .map(id -> (int) id.number(1))
            .orElse(epsg);
    return coded(code, wkt)
        .or(() -> code == 0 ? coded(Catalogue.identify(system).orElse(0), wkt) : Optional.empty())
        .or(() -> defined(system.name(), code, wordsOf(system), wkt))
        .or(
            () ->
                Optional.of(
                    new ReferenceSystem(
                        system.name(), code, "", wkt, Projection.metresOf(system))));
  }

  /** Returns whether it is not known how a system's datum lies against WGS 84. */
  public static boolean lacksDatum(ReferenceSystem system) {
    Map<String, String> words = Catalogue.words(system.definition());
    return system.isOnEarth()
        && Stream.of("towgs84", "nadgrids", "datum").noneMatch(words::containsKey)
        && Math.abs(radiusOf(system.definition()) - EARTH_RADIUS) > 3;
  }

  /** Returns the radius of a definition's equator, or NaN if it cannot be read. */
  static double radiusOf(String definition) {
    try {
      return create(definition).getDatum().getEllipsoid().getA();
    } catch (Proj4jException e) {
      return Double.NaN;
    }
  }

  static CoordinateReferenceSystem create(String definition) {
    return new CRSFactory().createFromParameters(null, definition);
  }

  private static Optional<ReferenceSystem> coded(int epsg, String wkt) {
    return epsg == ReferenceSystem.WGS84.epsg()
        ? Optional.of(ReferenceSystem.WGS84)
        : epsg <= 0
            ? Optional.empty()
            : Catalogue.definition(epsg)
                .flatMap(words -> defined("EPSG:" + epsg, epsg, words, wkt));
  }

  private static Optional<ReferenceSystem> defined(
      String name, int epsg, String words, String wkt) {
    // Heights play no part, and a grid's name would be a file to open.
    String definition =
        words.replaceAll(" ?\\+(vunits|geoidgrids|init|type|nadgrids(?!=@null))=\\S*", "").strip();
    try {
      CoordinateReferenceSystem system = create(definition);
      double metres = system.isGeographic() ? 0 : 1 / system.getProjection().getFromMetres();
      return Optional.of(new ReferenceSystem(name, epsg, definition, wkt, metres));
    } catch (Proj4jException | IllegalArgumentException | IndexOutOfBoundsException e) {
      return Optional.empty();
    }
  }

  private static String wordsOf(WktNode system) {
    String projection = Projection.of(system).words();
    WktNode figure = system.all("SPHEROID", "ELLIPSOID").findFirst().orElse(null);
    boolean greenwich = system.all("PRIMEM").allMatch(meridian -> meridian.number(1) == 0);
    if (projection.isEmpty() || figure == null || !greenwich) {
      return "";
    }
    double radius = figure.number(1);
    return projection
        + " +a="
        + radius
        + " +b="
        + (figure.number(2) == 0 ? radius : radius * (1 - 1 / figure.number(2)))
        + system
            .all("TOWGS84")
            .limit(1)
            .map(shift -> " +towgs84=" + String.join(",", shift.values()))
            .collect(Collectors.joining());
  }
}
