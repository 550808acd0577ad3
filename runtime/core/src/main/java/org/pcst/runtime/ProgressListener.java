package org.pcst.runtime;

/** Hears of each better tree and each better bound. Calls never overlap, and should be quick. */
@FunctionalInterface
public interface ProgressListener {
  void onProgress(Progress progress);
}
