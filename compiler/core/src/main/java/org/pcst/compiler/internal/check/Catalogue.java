package org.pcst.compiler.internal.check;

import java.util.List;

/** The methods that may follow {@code solve with}. */
public final class Catalogue {
  /** A method's name, what it returns, and a line about it. */
  public record Entry(String name, String result, String description) {}

  private Catalogue() {}

  public static List<Entry> methods() {
    return List.of(
        new Entry("auto", "exact", "reductions, dual ascent and branch-and-cut; the default"));
  }
}
