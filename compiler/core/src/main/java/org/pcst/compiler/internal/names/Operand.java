package org.pcst.compiler.internal.names;

import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.runtime.internal.Decimals;

/** What an expression gives before its use decides between a number and text. */
sealed interface Operand {
  /** Returns it as text: a cell as it stands, or a number's digits. */
  String text();

  /** Returns whether it is text whatever its use. */
  default boolean isText() {
    return this instanceof Computed computed && computed.value().text() != null;
  }

  /** A number, a string or a param. */
  record Computed(Value value) implements Operand {
    @Override
    public String text() {
      String text = value.text();
      return text == null ? Decimals.text(value.number()) : text;
    }
  }

  /** A cell, or cells joined. Its source gives the number, or the error at the cell. */
  record Cell(Expression source, String text) implements Operand {}
}
