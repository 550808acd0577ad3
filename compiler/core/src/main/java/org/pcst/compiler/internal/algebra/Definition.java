package org.pcst.compiler.internal.algebra;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Span;

/**
 * An indexed param or a named set, as one view of an instance sees it. Each is equal only to
 * itself.
 */
public final class Definition {
  public final String name;
  public final List<Loop> loops;

  /** A param's formula, or null for a set. */
  public final @Nullable Scalar value;

  /** The loops whose indices are a set's members. */
  public final List<Loop> members;

  public final boolean side;
  public final Span span;

  public Definition(
      String name,
      List<Loop> loops,
      @Nullable Scalar value,
      List<Loop> members,
      boolean side,
      Span span) {
    this.name = name;
    this.loops = loops;
    this.value = value;
    this.members = members;
    this.side = side;
    this.span = span;
  }

  public String kinds() {
    return Loop.kindsOf(loops);
  }

  public boolean holdsPairs() {
    return Loop.kindsOf(members).length() == 2;
  }
}
