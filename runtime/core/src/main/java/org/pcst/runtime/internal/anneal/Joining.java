package org.pcst.runtime.internal.anneal;

/** Hangs a loose piece from another. */
interface Joining {
  /** Returns false if it finds no way to hang the piece with this top. */
  boolean join(int orphan);
}
