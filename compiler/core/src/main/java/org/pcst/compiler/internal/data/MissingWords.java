package org.pcst.compiler.internal.data;

import java.util.Set;
import java.util.regex.Pattern;

/** What programs and people write in a cell that has no value. */
public final class MissingWords {
  private static final int LONGEST = 16;

  /** Letter case counts, since Nan and Na are places. */
  private static final Set<String> WORDS =
      Set.of(
          "NA",
          "N/A",
          "n/a",
          "N/a",
          "N.A.",
          "n.a.",
          "na",
          "<NA>",
          "NaN",
          "nan",
          "NAN",
          "NaT",
          "NULL",
          "Null",
          "null",
          "(null)",
          "<null>",
          "<Null>",
          "\\N",
          "None",
          "none",
          "NONE",
          "nil",
          "undefined",
          "missing",
          "(blank)",
          "(empty)",
          "-",
          "--",
          "\u2013",
          "\u2014",
          "?",
          ".",
          "..");

  /** A spreadsheet's errors, in any language. */
  private static final Pattern ERROR =
      Pattern.compile("#(?:N/?[ADVB]|Н/Д|[¡¿]?[\\p{Lu}/0]+[!?]|#+)|Err:\\d+");

  private MissingWords() {}

  public static boolean includes(String cell) {
    return !cell.isEmpty()
        && cell.length() <= LONGEST
        && (WORDS.contains(cell)
            || ((cell.charAt(0) == '#' || cell.startsWith("Err:"))
                && ERROR.matcher(cell).matches()));
  }

  /** Returns the setting that makes such cells empty. */
  public static String setting(String cell) {
    return "missing = \"" + cell + "\"";
  }
}
