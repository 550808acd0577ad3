package org.pcst.compiler.internal.graph;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostic;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Literals;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Names;

/**
 * Names of one kind that tables bring into being. A table declares whatever it names, so a slip in
 * a cell would otherwise make a new cluster or junction unnoticed.
 */
final class Spellings {
  private static final Pattern SLIPS =
      Pattern.compile("[\\s\\p{Zs}\\p{M}\\p{Cf}]+|^'|[.,;:]+$|(?<=\\d)\\.0+$");

  /** As pandas, R and spreadsheets write a whole number. 2e5 could be a name of its own. */
  private static final Pattern WHOLE =
      Pattern.compile("-?\\d+(?:\\.\\d+)?[eE]\\+\\d\\d|-?\\d+(?:\\.0+|,00?)?");

  private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}(?:,\\d{3})+");

  private final String kind;
  private final Collection<String> known;
  private final Diagnostics diagnostics;

  /** Most names are their own key, and are looked up among the known ones instead. */
  private final Map<String, String> firstByKey = new HashMap<>();

  private boolean started;

  /**
   * Starts with the names so far.
   *
   * @param known a view, which gains each name after it is introduced
   */
  Spellings(String kind, Collection<String> known, Diagnostics diagnostics) {
    this.kind = kind;
    this.known = known;
    this.diagnostics = diagnostics;
  }

  /** Notes a name that a later line of the model declares. */
  void expect(String name) {
    firstByKey.putIfAbsent(key(name), name);
  }

  /** Warns if a new name differs from another only in case, accents, spacing or a number's form. */
  void introduce(String name, Supplier<Span> cell) {
    if (!started) {
      start();
    }
    String key = key(name);
    String first =
        key.equals(name)
            ? firstByKey.get(key)
            : known.contains(key) ? key : firstByKey.putIfAbsent(key, name);
    if (first == null || first.equals(name)) {
      return;
    }
    boolean number = Literals.number(key) != null;
    diagnostics.report(
        Code.DOUBTFUL_TABLE,
        kind + (number ? " number" : " spelling"),
        () ->
            new Diagnostic(
                Code.DOUBTFUL_TABLE,
                cell.get(),
                kind + " " + Names.quote(name) + " is not the same as " + Names.quote(first),
                "if they are one "
                    + kind
                    + ", spell them alike"
                    + (number
                        ? ", or put the column in brackets: id = (id) reads 2.0 and 002 as 2"
                        : "")));
  }

  /** Waits for the first new name, since many a table brings none. */
  private void start() {
    started = true;
    for (String name : known) {
      String key = key(name);
      if (!key.equals(name)) {
        firstByKey.putIfAbsent(key, name);
      }
    }
  }

  /** Returns what a name has in common with its slips. */
  static String key(String name) {
    boolean letters = false;
    boolean plain = true;
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
      letters |= letter;
      plain &= letter || (c >= '0' && c <= '9') || c == '_' || c == '-' || c == ' ';
    }
    if (plain && (letters || !name.startsWith("0"))) {
      return name.replace(" ", "").toLowerCase(Locale.ROOT);
    }
    String bare = GROUPED.matcher(name).matches() ? name.replace(",", "") : name;
    BigDecimal number =
        WHOLE.matcher(bare).matches() ? Literals.number(bare.replace(',', '.')) : null;
    if (number != null) {
      return Decimals.text(number);
    }
    return SLIPS
        .matcher(Normalizer.normalize(name, Normalizer.Form.NFKD))
        .replaceAll("")
        .toLowerCase(Locale.ROOT);
  }
}
