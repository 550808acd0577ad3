package org.pcst.compiler.internal.algebra;

import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostic;
import org.pcst.compiler.internal.source.Span;

/** A line of a formulation that is well typed, but cannot be evaluated on this problem. */
public final class AlgebraException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Diagnostic diagnostic;

  AlgebraException(Span line, IllegalArgumentException cause) {
    super(cause.getMessage(), cause);
    diagnostic =
        new Diagnostic(
            Code.UNDEFINED_VALUE,
            line,
            String.valueOf(cause.getMessage()),
            "leave that case out with an `if`, or correct the line");
  }

  public Diagnostic diagnostic() {
    return diagnostic;
  }

  /** Runs the evaluation of one line, and blames it for what the runtime refuses. */
  static void blame(Span line, Runnable evaluation) {
    try {
      evaluation.run();
    } catch (IllegalArgumentException e) {
      throw new AlgebraException(line, e);
    }
  }
}
