package org.pcst.runtime.internal.report;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.ToIntFunction;
import org.pcst.runtime.Cancellation;

/** Turns Ctrl-C and SIGTERM into a cancellation, so that the best answer is still printed. */
public final class Interrupts {
  private static final int GRACE_SECONDS = 20;

  private Interrupts() {}

  /** Runs a job and returns its exit code. After a signal the JVM ends with that code. */
  public static int guard(ToIntFunction<Cancellation> job) {
    Cancellation cancellation = new Cancellation();
    CompletableFuture<Integer> exitCode = new CompletableFuture<>();
    Thread hook =
        new Thread(
            () -> {
              cancellation.cancel();
              Runtime.getRuntime()
                  .halt(
                      exitCode
                          .completeOnTimeout(ExitCode.NO_ANSWER, GRACE_SECONDS, TimeUnit.SECONDS)
                          .join());
            },
            "pcst-interrupt");
    Runtime.getRuntime().addShutdownHook(hook);
    int code = ExitCode.NO_ANSWER;
    try {
      code = job.applyAsInt(cancellation);
      return code;
    } finally {
      exitCode.complete(code);
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException shuttingDown) {
        // The hook is running, and will end the JVM.
      }
    }
  }
}
