package org.pcst.compiler.internal.syntax;

import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.internal.Names;

/** A name as it is compared: unquoted and in normal form. */
public record Name(String text, Span span) {
  @Override
  public String toString() {
    return Names.quote(text);
  }
}
