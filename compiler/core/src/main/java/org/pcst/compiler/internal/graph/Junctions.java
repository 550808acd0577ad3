package org.pcst.compiler.internal.graph;

import java.math.BigDecimal;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.Position;

/**
 * Makes the nodes at which lines meet or are split. Each is named for its place, as in {@code
 * J560498.8/5567933}, so that a result which is read back finds it again though the map has grown.
 */
final class Junctions {
  private static final Pattern NAME = Pattern.compile("J-?[\\d.]+/-?[\\d.]+(#\\d+)?");

  private Junctions() {}

  static boolean isName(String name) {
    return name.startsWith("J") && NAME.matcher(name).matches();
  }

  /** A node of that name that has no position is waiting for this one. */
  static GraphDraft.Site make(GraphDraft draft, Position place, Span line) {
    Predicate<String> isPlaced = name -> draft.declare(name, line).node.position().isPresent();
    GraphDraft.Site site = draft.declare(unusedName(place, isPlaced), line);
    site.place(place);
    site.isJunction = site.line == null && !draft.roots().containsKey(site);
    return site;
  }

  static String unusedName(Position place, Predicate<String> isUsed) {
    String stem = "J" + coordinates(place);
    String name = stem;
    for (int twin = 2; isUsed.test(name); twin++) {
      name = stem + "#" + twin;
    }
    return name;
  }

  /** Returns a place to about a centimetre. */
  static String coordinates(Position place) {
    int places = place.geographic() ? 7 : 2;
    return digits(place.x(), places) + "/" + digits(place.y(), places);
  }

  private static String digits(double coordinate, int places) {
    return BigDecimal.valueOf(Math.round(coordinate * Math.pow(10, places)), places)
        .stripTrailingZeros()
        .toPlainString();
  }
}
