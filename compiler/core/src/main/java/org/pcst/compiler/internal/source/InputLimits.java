package org.pcst.compiler.internal.source;

import java.util.Locale;

/** The sizes past which input is refused. They lie well above real use. */
public final class InputLimits {
  public static final int FILE_BYTES = 512 << 20;
  public static final int NODES = 5_000_000;
  public static final int EDGES = 20_000_000;
  public static final int BRACKET_DEPTH = 100;
  public static final int OPERATORS_PER_STATEMENT = 1_000;
  public static final int DEFINITION_DEPTH = 100;

  /** The digits of a number, and the size of its exponent, before any range check. */
  public static final int NUMBER_DIGITS = 400;

  private InputLimits() {}

  public static void reportBytes(Diagnostics diagnostics, Span span, String file) {
    report(
        diagnostics,
        span,
        "bytes in " + file,
        FILE_BYTES,
        "split the data, or leave out unused columns");
  }

  public static void report(
      Diagnostics diagnostics, Span span, String what, long limit, String hint) {
    diagnostics.report(
        Code.LIMIT_EXCEEDED,
        span,
        String.format(Locale.ROOT, "too many %s: the limit is %,d", what, limit),
        hint);
  }
}
