package org.pcst.compiler.internal.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.pcst.compiler.internal.Compilation;
import org.pcst.compiler.internal.Model;
import org.pcst.compiler.internal.ModelCompiler;
import org.pcst.compiler.internal.algebra.AlgebraException;
import org.pcst.runtime.Cancellation;
import org.pcst.runtime.Method;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.SolverException;

/**
 * Performs runs in this process. Each method first solves a small model, so that no run pays for
 * loading it.
 */
final class Performer {
  private static final String WARM_UP = warmUpModel();

  private final Set<Map<String, String>> warm = new HashSet<>();

  /** Returns a job's result, whatever goes wrong. The last argument hears when its solve starts. */
  RunRecord perform(Runner.Job job, Cancellation cancellation, Consumer<SolveOptions> starting) {
    Task task = job.task();
    try {
      if (warm.add(task.flags())) {
        warmUp(task.flags());
      }
      Compilation compilation =
          ModelCompiler.load(
              Path.of(task.file()), Task.overrides(task.flags(), task.parameters()), job.inputs());
      Model model = compilation.model().orElse(null);
      if (model == null) {
        // A model with a mistake of its own is never planned.
        return RunRecord.refusal(
            task, task.flags().getOrDefault("with", ""), Refusals.reason(compilation));
      }
      starting.accept(model.options());
      return solve(task, model, cancellation);
    } catch (SolverException | AlgebraException e) {
      return RunRecord.failure(task, String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      return RunRecord.failure(task, "out of memory");
    }
  }

  private static RunRecord solve(Task task, Model model, Cancellation cancellation) {
    Method method = model.method().method();
    try {
      return RunRecord.of(
          task,
          method.solve(model.problem(), model.options().withCancellation(cancellation)),
          model);
    } catch (SolverException e) {
      if (Refusals.bySolver(model, e)) {
        return RunRecord.refusal(task, method.name(), String.valueOf(e.getMessage()));
      }
      throw e;
    }
  }

  private static void warmUp(Map<String, String> flags) {
    try {
      ModelCompiler.load(
              Path.of("warm-up.pcst"),
              Task.overrides(flags, Map.of()),
              file -> WARM_UP.getBytes(UTF_8))
          .model()
          .ifPresent(
              model ->
                  model
                      .method()
                      .method()
                      .solve(
                          model.problem(), model.options().withTimeLimit(Duration.ofMillis(500))));
    } catch (SolverException e) {
      // The real run will say what is wrong.
    }
  }

  /** A ring with chords and two quotas, on which {@code auto} needs its LP. */
  private static String warmUpModel() {
    int n = 12;
    StringBuilder text =
        new StringBuilder(
            "root 0\ncluster Odd { 1, 3, 5, 7, 9, 11 } quota 50%\ncluster Even { 2, 4, 6, 8, 10 } quota 50%\n");
    for (int v = 0; v < n; v++) {
      text.append(
          String.format(
              Locale.ROOT,
              "node %d profit %d\nedge %1$d -- %d cost %d\nedge %1$d -- %d cost %d\n",
              v,
              10 + v * 7 % 13,
              (v + 1) % n,
              10 + v * 5 % 11,
              (v + 5) % n,
              12 + v * 3 % 7));
    }
    return text.toString();
  }
}
