package org.pcst.runtime.internal.model;

import java.math.BigDecimal;
import java.time.Duration;

/** Reads the values of the limits on a command line. Throws IllegalArgumentException. */
public final class Flags {
  private Flags() {}

  public static Duration seconds(String text) {
    return duration(number(text, Double.MAX_VALUE, "a number of seconds"));
  }

  /** Returns this many seconds; anything over 292 years is that long. */
  public static Duration duration(double seconds) {
    return Duration.ofNanos(Math.round(seconds * 1e9));
  }

  /** Returns the fraction that {@code 0.5} or {@code 0.5%} stands for. */
  public static double percent(String text) {
    return number(text.replaceFirst("%$", ""), 100, "a percentage from 0 to 100") / 100;
  }

  public static int count(String text) {
    return whole(text, 1);
  }

  public static int seed(String text) {
    return whole(text, 0);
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
