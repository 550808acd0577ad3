package org.pcst.runtime.internal.model;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import org.pcst.runtime.SolveOptions;

/** Reads the values of the limits on a command line. Throws IllegalArgumentException. */
public final class Flags {
  public static final List<String> LIMITS = List.of("time-limit", "gap", "threads", "seed");

  private Flags() {}

  /**
   * Returns the options with one of {@link #LIMITS} set. A gap is in percent, with or without the
   * sign.
   */
  public static SolveOptions apply(String limit, String text, SolveOptions options) {
    try {
      return switch (limit) {
        case "time-limit" ->
            options.withTimeLimit(duration(number(text, Double.MAX_VALUE, "a number of seconds")));
        case "gap" ->
            options.withGap(
                number(text.replaceFirst("%$", ""), 100, "a percentage from 0 to 100") / 100);
        case "threads" -> options.withThreads(whole(text, 1));
        case "seed" -> options.withSeed(whole(text, 0));
        default -> throw new IllegalArgumentException("there is no such option");
      };
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("--" + limit + ": " + e.getMessage(), e);
    }
  }

  /** Returns this many seconds; anything over 292 years is that long. */
  public static Duration duration(double seconds) {
    return Duration.ofNanos(Math.round(seconds * 1e9));
  }

  private static int whole(String text, int least) {
    String expected = "a whole number from " + least;
    double value = number(text, Integer.MAX_VALUE, expected);
    if (value < least || value != Math.rint(value)) {
      throw new IllegalArgumentException("'" + text + "' is not " + expected);
    }
    return (int) value;
  }

  private static double number(String text, double most, String expected) {
    double value;
    try {
      value = new BigDecimal(text).doubleValue();
    } catch (NumberFormatException e) {
      value = -1;
    }
    if (value < 0 || value > most) {
      throw new IllegalArgumentException("'" + text + "' is not " + expected);
    }
    return value;
  }
}
