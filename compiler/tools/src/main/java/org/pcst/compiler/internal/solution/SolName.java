package org.pcst.compiler.internal.solution;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pcst.runtime.internal.Names;

/** A name in a {@code .sol} file, where it must stay on one line and read back unchanged. */
final class SolName {
  private static final Pattern UNWRITABLE = Pattern.compile("[\"\\\\\\p{Cc}&&[^\t]]");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:([\"\\\\])|u(\\p{XDigit}{4}))");

  private SolName() {}

  static String write(String name) {
    return Names.printable(name).equals(name)
        ? Names.quote(name)
        : '"' + UNWRITABLE.matcher(name).replaceAll(found -> escape(found.group().charAt(0))) + '"';
  }

  /** Returns the name that stands between a pair of quotes. */
  static String read(String quoted) {
    return ESCAPE
        .matcher(quoted)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    found.group(1) == null
                        ? Character.toString(Integer.parseInt(found.group(2), 16))
                        : found.group(1)));
  }

  private static String escape(char c) {
    return Matcher.quoteReplacement(
        Character.isISOControl(c) ? "\\u%04x".formatted((int) c) : "\\" + c);
  }
}
