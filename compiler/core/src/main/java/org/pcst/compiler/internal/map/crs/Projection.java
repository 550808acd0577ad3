package org.pcst.compiler.internal.map.crs;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * A projection in PROJ's terms, without its datum, and in one form however it was written.
 *
 * @param method empty if it is not known
 * @param numbers angles in degrees and lengths in metres; those at their default are left out
 */
record Projection(String method, Map<String, Double> numbers) {
  /** By the start of a name, as letters alone. The first that fits counts. */
  private static final String METHODS =
      """
      transversemercatorsouth=tmercsouth transversemercator=tmerc gausskruger=tmerc
      lambertconformalconic=lcc
      lambertconicconformal=lcc albers=aea lambertazimuthalequalarea=laea doublestereographic=sterea
      obliquestereographic=sterea polarstereographic=stere stereographic=stere cassini=cass
      hotineobliquemercator=omerc rectifiedskeworthomorphic=omerc obliquemercator=omerc
      mercatorauxiliarysphere=webmerc popularvisualisation=webmerc mercator=merc krovak=krovak
      polyconic=poly americanpolyconic=poly azimuthalequidistant=aeqd equidistantconic=eqdc
      equirectangular=eqc equidistantcylindrical=eqc platecarree=eqc mollweide=moll sinusoidal=sinu
      newzealandmapgrid=nzmg""";

  private static final String PARAMETERS =
      """
      falseeasting=x_0 eastingat=x_0 falsenorthing=y_0 northingat=y_0 centralmeridian=lon_0
      longitudeof=lon_0 standardparallel1=lat_1 latitudeof1st=lat_1 latitudeofstandardparallel=lat_1
      standardparallel2=lat_2 latitudeof2nd=lat_2 latitudeofpseudo= latitudeof=lat_0 scalefactor=k
      azimuth=alpha""";

  private static final Map<String, String> SYNONYMS =
      Map.of("k_0", "k", "lonc", "lon_0", "lat_ts", "lat_1");
  private static final Set<String> KEPT =
      Set.of("x_0", "y_0", "lon_0", "lat_0", "lat_1", "lat_2", "k", "alpha", "to_meter");
  private static final Map<String, Double> UNITS = Map.of("ft", 0.3048, "us-ft", 1200 / 3937.0);

  static Projection of(WktNode system) {
    if (system.all("PROJECTION", "METHOD").findAny().isEmpty()) {
      return new Projection("longlat", Map.of());
    }
    double metres = metresOf(system);
    double radians =
        system
            .child("GEOGCS")
            .flatMap(base -> base.child("UNIT"))
            .map(unit -> unit.number(1))
            .orElse(Math.PI / 180);
    Map<String, Double> numbers = new HashMap<>(Map.of("to_meter", metres));
    system
        .all("PARAMETER")
        .forEach(
            parameter -> {
              String key = lookUp(PARAMETERS, parameter.name());
              Optional<Double> unit =
                  parameter.child("LENGTHUNIT", "ANGLEUNIT").map(own -> own.number(1));
              numbers.put(
                  key,
                  parameter.number(1)
                      * switch (key) {
                        case "k" -> 1;
                        case "x_0", "y_0" -> unit.orElse(metres);
                        default -> Math.toDegrees(unit.orElse(radians));
                      });
            });
    String name = system.all("PROJECTION", "METHOD").findFirst().orElseThrow().name();
    boolean web = system.name().matches("(?i).*(pseudo|web).mercator.*");
    return normal(web ? "webmerc" : lookUp(METHODS, name), numbers);
  }

  /** Reads the words of a definition such as {@code +proj=utm +zone=32}. */
  static Projection of(Map<String, String> words) {
    Map<String, Double> numbers = new HashMap<>();
    words.forEach(
        (word, value) -> {
          String key = SYNONYMS.getOrDefault(word, word);
          if (KEPT.contains(key)) {
            numbers.put(key, Double.valueOf(value));
          }
        });
    numbers.putIfAbsent("to_meter", UNITS.getOrDefault(words.getOrDefault("units", ""), 1.0));
    String method = words.getOrDefault("proj", "");
    if (method.equals("utm")) {
      double meridian = 6 * Double.parseDouble(words.getOrDefault("zone", "0")) - 183;
      double north = words.containsKey("south") ? 1e7 : 0;
      numbers.putAll(Map.of("lon_0", meridian, "k", 0.9996, "x_0", 5e5, "y_0", north));
      method = "tmerc";
    } else if (method.equals("tmerc") && words.getOrDefault("axis", "").equals("wsu")) {
      method = "tmercsouth";
    } else if (method.equals("somerc")) {
      numbers.put("alpha", 90.0);
      method = "omerc";
    } else if (method.equals("merc") && words.containsKey("nadgrids")) {
      method = "webmerc";
    }
    return normal(method, numbers);
  }

  /** Returns the length of a projected system's unit. */
  static double metresOf(WktNode system) {
    return system
        .child("UNIT", "LENGTHUNIT")
        .or(() -> system.child("AXIS").flatMap(axis -> axis.child("LENGTHUNIT", "UNIT")))
        .map(unit -> unit.number(1))
        .filter(metres -> metres > 0)
        .orElse(1.0);
  }

  boolean isLike(Projection other) {
    return method.equals(other.method)
        && numbers.keySet().equals(other.numbers.keySet())
        && numbers.entrySet().stream()
            .allMatch(
                one ->
                    Math.abs(one.getValue() - other.numbers.getOrDefault(one.getKey(), 0.0))
                        < (one.getKey().matches("[xy]_0") ? 0.01 : 1e-7));
  }

  /** Returns its words for PROJ; empty for a method that needs more than is kept here. */
  String words() {
    if (List.of("", "omerc", "krovak", "webmerc").contains(method)) {
      return "";
    }
    boolean trueScale = List.of("merc", "stere", "eqc").contains(method);
    Map<String, Double> all = new TreeMap<>(numbers);
    if (method.equals("lcc") && !all.containsKey("lat_1")) {
      all.put("lat_1", all.getOrDefault("lat_0", 0.0));
    } else if (method.equals("stere") && all.containsKey("lat_1")) {
      all.put("lat_0", Math.copySign(90, all.get("lat_1")));
    }
    StringBuilder words =
        new StringBuilder("+proj=" + (method.equals("tmercsouth") ? "tmerc +axis=wsu" : method));
    all.forEach(
        (key, value) ->
            words
                .append(" +")
                .append(trueScale && key.equals("lat_1") ? "lat_ts" : key)
                .append('=')
                .append(BigDecimal.valueOf(value).toPlainString()));
    return words.toString();
  }

  private static Projection normal(String method, Map<String, Double> numbers) {
    numbers.keySet().retainAll(KEPT);
    // Esri writes an azimuth of 323 degrees as -37.
    numbers.computeIfPresent("alpha", (key, degrees) -> degrees < 0 ? degrees + 360 : degrees);
    numbers
        .entrySet()
        .removeIf(
            one -> one.getValue() == (List.of("k", "to_meter").contains(one.getKey()) ? 1 : 0));
    Double first = numbers.get("lat_1");
    Double second = numbers.get("lat_2");
    if (first != null && second != null) {
      numbers.putAll(Map.of("lat_1", Math.max(first, second), "lat_2", Math.min(first, second)));
    } else if (method.equals("lcc") && Objects.equals(first, numbers.get("lat_0"))) {
      numbers.remove("lat_1");
    } else if (method.equals("stere") && first != null) {
      numbers.remove("lat_0");
    } else if (method.equals("krovak")) {
      numbers.remove("alpha");
    }
    return new Projection(
        numbers.values().stream().allMatch(Double::isFinite) ? method : "", numbers);
  }

  private static String lookUp(String table, String name) {
    String letters = name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    return Pattern.compile("(\\w+)=(\\w*)")
        .matcher(table)
        .results()
        .filter(entry -> letters.startsWith(entry.group(1)))
        .map(entry -> entry.group(2))
        .findFirst()
        .orElse("");
  }
}
