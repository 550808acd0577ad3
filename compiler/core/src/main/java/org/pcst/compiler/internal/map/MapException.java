package org.pcst.compiler.internal.map;

/** Why a map or a shape cannot be read, and what to do about it. */
public final class MapException extends Exception {
  private static final long serialVersionUID = 1;

  private final String hint;
  private final int offset;

  public MapException(String message, String hint) {
    this(message, hint, -1);
  }

  /** Names a place in the file's text. */
  public MapException(String message, String hint, int offset) {
    super(message);
    this.hint = hint;
    this.offset = offset;
  }

  public String hint() {
    return hint;
  }

  /** Returns where the fault is in a file of text, or -1. */
  public int offset() {
    return offset;
  }
}
