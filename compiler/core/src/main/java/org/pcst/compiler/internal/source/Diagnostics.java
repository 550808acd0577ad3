package org.pcst.compiler.internal.source;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.pcst.runtime.internal.Names;

/** Collects the diagnostics of one compilation. One mistake made very often is cut short. */
public final class Diagnostics {
  private static final int MAX_ERRORS_OF_A_KIND = 100;
  private static final int MAX_WARNINGS_OF_A_KIND = 10;

  private final List<Diagnostic> all = new ArrayList<>();
  private final Map<Code, Integer> counts = new EnumMap<>(Code.class);
  private int errors;

  public void report(Code code, Span span, String message, String hint) {
    report(code, () -> new Diagnostic(code, span, message, hint));
  }

  /** Reports a diagnostic that is only worth wording if it will be shown. */
  public void report(Code code, Supplier<Diagnostic> diagnostic) {
    errors += code.isError() ? 1 : 0;
    if (counts.merge(code, 1, Integer::sum) <= limit(code)) {
      all.add(diagnostic.get());
    }
  }

  /** Reports an unknown name, with the nearest known one as the hint if there is one. */
  public void unknown(
      Code code, Span span, String kind, String name, Collection<String> known, String otherwise) {
    report(
        code,
        () -> {
          String near = NearNames.nearest(name, known).map(Names::quote).orElse(null);
          return new Diagnostic(
              code,
              span,
              "unknown " + kind + " " + Names.quote(name),
              near == null ? otherwise : "did you mean " + near + "?",
              near);
        });
  }

  /** Reports a second statement of something that may be said once. */
  public void duplicate(String what, Span second, Span first) {
    report(
        Code.DUPLICATE,
        second,
        what + " is given twice",
        "the first is on " + first.seenFrom(second) + "; keep one");
  }

  public boolean hasErrors() {
    return errors > 0;
  }

  public int errorCount() {
    return errors;
  }

  /** Returns the diagnostics by file and position. */
  public List<Diagnostic> sorted() {
    Map<Source, Integer> files = new HashMap<>();
    all.forEach(diagnostic -> files.putIfAbsent(diagnostic.span().source(), files.size()));
    List<Diagnostic> sorted = new ArrayList<>(all);
    sorted.sort(
        Comparator.<Diagnostic>comparingInt(one -> files.getOrDefault(one.span().source(), 0))
            .thenComparingInt(one -> one.span().start()));
    Set<Code> noted = EnumSet.noneOf(Code.class);
    for (int i = sorted.size() - 1; i >= 0; i--) {
      Diagnostic last = sorted.get(i);
      int hidden = counts.getOrDefault(last.code(), 0) - limit(last.code());
      if (hidden > 0 && noted.add(last.code())) {
        sorted.set(
            i,
            new Diagnostic(
                last.code(),
                last.span(),
                last.message() + " (and " + hidden + " more like it)",
                last.hint(),
                last.replacement()));
      }
    }
    return List.copyOf(new LinkedHashSet<>(sorted));
  }

  private static int limit(Code code) {
    return code.isError() ? MAX_ERRORS_OF_A_KIND : MAX_WARNINGS_OF_A_KIND;
  }
}
