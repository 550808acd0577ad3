package org.pcst.compiler.internal.names;

import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Name;

/**
 * What a name stands for. Two names mean the same thing if their symbols are equal.
 *
 * @param place the declaration, for a kind whose name alone does not tell one from another
 */
public record Symbol(Kind kind, String name, @Nullable Span place) {
  /** The kinds of thing that have names. */
  public enum Kind {
    PARAM,
    SET,
    NODE,
    CLUSTER,
    /** A further number of nodes or of edges. */
    DATA,
    VARIABLE,
    INDEX,
    /** A formulation, or without a place any other method. */
    METHOD,
    COLUMN,
    /** An earlier field of a table, such as {@code profit}. */
    FIELD,
    /** A word of the language, such as {@code V}; outside algebra, any word not declared. */
    BUILT_IN,
    /** An error leaves its meaning open. */
    UNKNOWN
  }

  public static Symbol of(Kind kind, String name) {
    return new Symbol(kind, name, null);
  }

  public static Symbol declaredBy(Kind kind, Name declaration) {
    return new Symbol(kind, declaration.text(), declaration.span());
  }
}
