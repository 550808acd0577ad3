package org.pcst.runtime;

/** Why a solve ended. */
public enum Stop {
  FINISHED,
  GAP,
  TIME_LIMIT,
  ITERATION_LIMIT,
  INTERRUPTED
}
