package org.pcst.compiler.internal.source;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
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

  /** Diagnostics that are counted together. */
  private record Kind(Code code, String topic) {}

  private record Shown(Kind kind, Diagnostic diagnostic) {}

  private final List<Shown> all = new ArrayList<>();
  private final Map<Kind, Integer> counts = new HashMap<>();
  private int errors;

  public void report(Code code, Span span, String message, String hint) {
    report(code, () -> new Diagnostic(code, span, message, hint));
  }

  /** Reports a diagnostic that is only worth wording if it will be shown. */
  public void report(Code code, Supplier<Diagnostic> diagnostic) {
    report(code, "", diagnostic);
  }

  /** Reports a diagnostic that is counted apart from those of its code on other topics. */
  public void report(Code code, String topic, Supplier<Diagnostic> diagnostic) {
    errors += code.isError() ? 1 : 0;
    Kind kind = new Kind(code, topic);
    if (counts.merge(kind, 1, Integer::sum) <= limit(code)) {
      all.add(new Shown(kind, diagnostic.get()));
    }
  }

  public void report(Code code, String topic, Span span, String message, String hint) {
    report(code, topic, () -> new Diagnostic(code, span, message, hint));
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
    all.forEach(one -> files.putIfAbsent(one.diagnostic().span().source(), files.size()));
    Comparator<Span> byPlace =
        Comparator.<Span>comparingInt(span -> files.getOrDefault(span.source(), 0))
            .thenComparingInt(Span::start);
    List<Shown> shown = new ArrayList<>(all);
    shown.sort(Comparator.comparing(one -> one.diagnostic().span(), byPlace));
    List<Diagnostic> sorted = new ArrayList<>(shown.stream().map(Shown::diagnostic).toList());
    Set<Kind> noted = new HashSet<>();
    for (int i = sorted.size() - 1; i >= 0; i--) {
      Diagnostic last = sorted.get(i);
      Kind kind = shown.get(i).kind();
      int hidden = counts.getOrDefault(kind, 0) - limit(last.code());
      if (hidden > 0 && noted.add(kind)) {
        sorted.set(
            i,
            new Diagnostic(
                last.code(),
                last.span(),
                last.message() + andMore(hidden),
                last.hint(),
                last.replacement()));
      }
    }
    return List.copyOf(new LinkedHashSet<>(sorted));
  }

  /** Returns what a message adds if it stands for others. */
  public static String andMore(int others) {
    return others > 0 ? " (and " + others + " more like it)" : "";
  }

  private static int limit(Code code) {
    return code.isError() ? MAX_ERRORS_OF_A_KIND : MAX_WARNINGS_OF_A_KIND;
  }
}
