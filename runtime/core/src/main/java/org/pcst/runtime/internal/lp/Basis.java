package org.pcst.runtime.internal.lp;

/**
 * Where a simplex method stood, by column and then by row: the positive weight of a basic variable,
 * 0 at a lower bound, and -1 at an upper one. It is never written.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Basis(float[] states) {
  public boolean holds(int variable) {
    return states[variable] > 0;
  }
}
