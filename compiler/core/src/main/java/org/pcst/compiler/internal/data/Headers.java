package org.pcst.compiler.internal.data;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds a table's columns by name. */
public final class Headers {
  private static final int LONGEST_WITH_UNIT = 200;
  private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Zs}]+");
  private static final Pattern LAST_WORD =
      Pattern.compile(
          "(?s)(?<stem>.+?)(?:[\\s_]*[(\\[](?:in )?(?<inside>[^()\\[\\]]+)[)\\]]"
              + "|(?: in |[\\s_,]+)(?<after>[^\\s_,]+))");

  private final List<String> names;
  private final Map<String, int[]> found = new HashMap<>();

  Headers(List<String> names) {
    this.names = names;
  }

  /** Returns a name as headers are compared. */
  static String key(String name) {
    return BLANKS.matcher(name.toLowerCase(Locale.ROOT)).replaceAll(" ").strip();
  }

  /** Returns a header's key without the {@code #} of a comment before it, or a unit after it. */
  static String stem(String header) {
    String name = header.startsWith("#") ? header.substring(1) : header;
    Matcher parts = LAST_WORD.matcher(name);
    return key(unit(name, parts).isEmpty() ? name : parts.group("stem"));
  }

  /** Returns whether a header says that its numbers are degrees, as {@code X_deg} does. */
  public static boolean isInDegrees(String header) {
    return Units.isDegrees(unit(header, LAST_WORD.matcher(header)));
  }

  private static String unit(String header, Matcher parts) {
    if (header.length() > LONGEST_WITH_UNIT || !parts.matches()) {
      return "";
    }
    String inside = parts.group("inside");
    String word = inside == null ? parts.group("after") : inside.strip();
    return Units.isUnit(word) ? word : "";
  }

  /** An exact match beats those that differ in letter case. */
  int[] named(String name) {
    return found.computeIfAbsent(
        name,
        unused -> {
          int[] exact = matching(name::equals);
          String key = key(name);
          return exact.length > 0 ? exact : matching(header -> key(header).equals(key));
        });
  }

  int[] withStem(String name) {
    String key = key(name);
    return matching(header -> !key.isEmpty() && stem(header).equals(key));
  }

  private int[] matching(Predicate<String> test) {
    return IntStream.range(0, names.size()).filter(c -> test.test(names.get(c))).toArray();
  }
}
