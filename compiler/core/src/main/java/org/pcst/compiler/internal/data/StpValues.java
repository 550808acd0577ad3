package org.pcst.compiler.internal.data;

import java.math.BigDecimal;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Literals;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Precision;

/** Reads the numbers on the current line of an {@code .stp} file, and reports bad ones. */
final class StpValues {
  private final Fields fields;
  private final Diagnostics diagnostics;
  private boolean rounded;

  StpValues(Fields fields, Diagnostics diagnostics) {
    this.fields = fields;
    this.diagnostics = diagnostics;
  }

  /** Returns a number of hops or of links; 0 after an error. */
  BigDecimal count(int field) {
    long value = whole(fields.get(field));
    if (value < 0) {
      malformed(
          fields.span(field),
          "expected a count, found `" + fields.get(field) + "`",
          "write a whole number");
    }
    return BigDecimal.valueOf(Math.max(0, Math.min(value, Integer.MAX_VALUE)));
  }

  BigDecimal number(int field, String what, boolean signed) {
    BigDecimal written = Literals.number(fields.get(field));
    if (written == null) {
      malformed(
          fields.span(field),
          "expected a number, found `" + fields.get(field) + "`",
          "write it with a decimal point and no thousands separator");
      return BigDecimal.ZERO;
    }
    BigDecimal value = Precision.rounded(written);
    if (!Decimals.isAmount(signed ? value.abs() : value)) {
      Literals.outOfRange(diagnostics, fields.span(field), what, signed ? value.abs() : value);
    } else if (!rounded && value.compareTo(written) != 0) {
      rounded = true;
      diagnostics.report(
          Code.ROUNDED_NUMBER,
          fields.span(field),
          "this is rounded to " + Decimals.text(value) + ", and so are others like it",
          Decimals.RANGE);
    }
    return value;
  }

  /** Returns a count or a node's number, or -1. */
  static long whole(String text) {
    long value = text.length() > 18 ? -1 : 0;
    for (int i = 0; i < text.length() && value >= 0; i++) {
      char digit = text.charAt(i);
      value = digit >= '0' && digit <= '9' ? 10 * value + (digit - '0') : -1;
    }
    return value;
  }

  boolean hasFields(int least, int most, String example) {
    boolean fits = fields.count() >= least && fields.count() <= most;
    if (!fits) {
      malformed(
          fields.line(),
          "this line has too " + (fields.count() < least ? "few" : "many") + " fields",
          "for example: " + example);
    }
    return fits;
  }

  private void malformed(Span span, String message, String hint) {
    diagnostics.report(Code.MALFORMED_GRAPH, span, message, hint);
  }
}
