package org.pcst.compiler.internal.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.Compilation;
import org.pcst.compiler.internal.report.ComparisonReport;
import org.pcst.compiler.internal.report.SweepReport;
import org.pcst.compiler.internal.source.SourceFiles;
import org.pcst.compiler.internal.study.Comparison;
import org.pcst.compiler.internal.study.Inputs;
import org.pcst.compiler.internal.study.LocalWorkers;
import org.pcst.compiler.internal.study.Means;
import org.pcst.compiler.internal.study.Refusals;
import org.pcst.compiler.internal.study.Replay;
import org.pcst.compiler.internal.study.ResultsFile;
import org.pcst.compiler.internal.study.RunRecord;
import org.pcst.compiler.internal.study.Runner;
import org.pcst.compiler.internal.study.Sweep;
import org.pcst.compiler.internal.study.Task;
import org.pcst.runtime.Cancellation;
import org.pcst.runtime.SolverException;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.report.Console;
import org.pcst.runtime.internal.report.ExitCode;
import org.pcst.runtime.internal.report.Interrupts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Run methods on models, and tabulate value, bound, gap and time.",
    sortOptions = false)
final class CompareCommand extends ModelCommand {
  enum Format {
    TEXT,
    CSV,
    MARKDOWN,
    JSON
  }

  @Parameters(
      paramLabel = "FILE",
      arity = "0..*",
      description = "The models. Without any, the table of --results is printed.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--with",
      paramLabel = "A,B,...",
      description = "The methods; by default each model's own.")
  List<String> methodLists = new ArrayList<>();

  @Option(
      names = "--sweep",
      paramLabel = "name=FROM..TO:STEP",
      description = "Run for each value of a param, and plot the curve.")
  @Nullable String sweepText;

  @Option(names = "--format", paramLabel = "FORMAT", description = "text, csv, markdown or json.")
  Format format = Format.TEXT;

  @Option(names = "--json", description = "The same as --format json: one line for each run.")
  boolean json;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write a web page with the tables and charts, and for a sweep the maps.")
  @Nullable Path report;

  @Option(
      names = "--results",
      paramLabel = "FILE",
      description = "Append each run to this file, and skip those that it holds.")
  @Nullable Path results;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "Run in N worker processes, which a crash or a hang cannot stop.")
  @Nullable Integer jobs;

  private final @Nullable Runner elsewhere;
  private int code = ExitCode.ANSWER;

  /** Runs on this machine, unless another runner is given. */
  CompareCommand(Console console, @Nullable Runner elsewhere) {
    super(console);
    this.elsewhere = elsewhere;
  }

  @Override
  int execute() {
    if (files.isEmpty() && results == null) {
      throw misuse("name the models to run, or --results to print an earlier study");
    }
    if (jobs != null && jobs < 1) {
      throw misuse("--jobs must be at least 1");
    }
    Sweep sweep = sweep();
    List<Runner.Job> plan =
        files.stream().distinct().flatMap(file -> plan(file, sweep).stream()).toList();
    if (results != null && !files.isEmpty() && !mayWrite(results)) {
      return ExitCode.BAD_INPUT;
    }
    Optional.ofNullable(results).ifPresent(inputs::add);
    if (report != null && !mayWrite(report)) {
      return ExitCode.BAD_INPUT;
    }
    return Interrupts.guard(
        cancellation -> {
          try {
            show(
                results != null && files.isEmpty()
                    ? Comparison.ofLatest(ResultsFile.read(results))
                    : perform(plan, cancellation),
                plan);
            return code;
          } catch (IOException | UncheckedIOException e) {
            console
                .err()
                .println(
                    "error: cannot use "
                        + results
                        + ": "
                        + SourceFiles.reason(
                            e instanceof UncheckedIOException wrapped
                                ? requireNonNull(wrapped.getCause())
                                : (IOException) e));
            return ExitCode.BAD_INPUT;
          } catch (SolverException e) {
            console.err().println("error: " + e.getMessage());
            return ExitCode.NO_ANSWER;
          }
        });
  }

  private Sweep sweep() {
    try {
      return sweepText == null ? Sweep.NONE : Sweep.parse(sweepText);
    } catch (IllegalArgumentException e) {
      throw misuse("--sweep: " + e.getMessage());
    }
  }

  /**
   * Returns a file's runs, less those with an error in the input, which is printed now. A run that
   * its method refuses is kept, so that it gets a row.
   */
  private List<Runner.Job> plan(Path file, Sweep sweep) {
    List<String> methods =
        methodLists.stream().flatMap(list -> splitAtCommas(list).stream()).distinct().toList();
    Inputs contents = new Inputs();
    Set<String> printed = new HashSet<>();
    List<Runner.Job> planned = new ArrayList<>();
    for (String value : sweep.values()) {
      Map<String, String> parameters = new TreeMap<>(flags.parameters);
      if (sweepText != null) {
        parameters.put(sweep.name(), value);
      }
      for (String method :
          methods.isEmpty() ? Collections.<@Nullable String>singletonList(null) : methods) {
        Compilation compilation = load(file, method, parameters, contents.recording());
        boolean refused =
            compilation.model().isEmpty()
                && method != null
                && Refusals.byCompiler(
                    compilation, () -> load(file, null, parameters, contents.recording()));
        print(
            compilation.diagnostics().stream()
                .filter(one -> !(refused && one.code().isError()) && printed.add(one.render()))
                .toList());
        if (compilation.model().isEmpty() && !refused) {
          code = ExitCode.BAD_INPUT;
        } else {
          planned.add(
              new Runner.Job(
                  Task.of(
                      file.toString(),
                      flags.byName(method),
                      parameters,
                      sweepText == null ? "" : sweep.name() + "=" + value,
                      contents),
                  contents));
        }
      }
    }
    return planned;
  }

  private Comparison perform(List<Runner.Job> plan, Cancellation cancellation) throws IOException {
    Map<String, RunRecord> done = new HashMap<>();
    try (ResultsFile file = results == null ? null : ResultsFile.open(results)) {
      (file == null ? List.<RunRecord>of() : file.records())
          .forEach(run -> done.put(run.fingerprint(), run));
      Set<String> known = new HashSet<>(done.keySet());
      List<Runner.Job> missing =
          plan.stream().filter(job -> known.add(job.task().fingerprint())).toList();
      AtomicInteger count = new AtomicInteger();
      runner()
          .run(
              missing,
              cancellation,
              run -> {
                // A run cut short is left for the next time.
                if (!run.isInterrupted() && done.putIfAbsent(run.fingerprint(), run) == null) {
                  record(run, file, count.incrementAndGet() + "/" + missing.size());
                }
              });
      if (count.get() < missing.size()) {
        console.err().println("interrupted after " + count + " of " + missing.size() + " runs");
        code = ExitCode.NO_ANSWER;
      }
    }
    List<RunRecord> runs = new ArrayList<>();
    for (Runner.Job job : plan) {
      RunRecord run = done.remove(job.task().fingerprint());
      if (run != null) {
        runs.add(run.ofFile(job.task().file()));
      }
    }
    return new Comparison(runs);
  }

  private Runner runner() {
    return elsewhere != null
        ? elsewhere
        : jobs == null && results == null
            ? Runner.inProcess()
            : LocalWorkers.of(jobs == null ? 1 : jobs);
  }

  private void record(RunRecord run, @Nullable ResultsFile file, String position) {
    if (file != null) {
      try {
        file.append(run);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    if (console.live()) {
      console
          .err()
          .println(
              Names.printable(
                  position + " " + run.model() + " " + run.method() + ": " + run.outcome()));
    }
  }

  private void show(Comparison comparison, List<Runner.Job> plan) throws IOException {
    for (RunRecord run : comparison.records()) {
      code = Math.max(code, run.exitCode());
      if (!run.text("error").isEmpty()) {
        console
            .err()
            .println(
                Names.printable(
                    run.text("file")
                        + " with "
                        + run.method()
                        + (run.isRefused() ? ": refused: " : ": error: ")
                        + run.text("error")));
      }
    }
    if (comparison.records().isEmpty()) {
      return;
    }
    Means means = comparison.means();
    console
        .out()
        .print(
            switch (json ? Format.JSON : format) {
              case TEXT ->
                  comparison.runs().asText()
                      + "\n"
                      + means.caption()
                      + "\n"
                      + means.table().asText()
                      + comparison.sweptParameter().map(name -> comparison.plot()).orElse("");
              case CSV -> comparison.combined().asCsv();
              case MARKDOWN ->
                  comparison.runs().asMarkdown()
                      + "\n"
                      + means.caption()
                      + "\n\n"
                      + means.table().asMarkdown();
              case JSON ->
                  comparison.records().stream()
                      .map(run -> run.line() + "\n")
                      .collect(Collectors.joining());
            });
    console.out().flush();
    if (report != null) {
      code = Math.max(code, write(report, page(comparison, plan)));
    }
  }

  private Output page(Comparison comparison, List<Runner.Job> plan) throws IOException {
    String swept = comparison.sweptParameter().orElse(null);
    if (swept == null) {
      return target -> ComparisonReport.write(comparison, target);
    }
    Replay replay = new Replay(plan);
    SweepReport page = new SweepReport(comparison, swept, replay);
    inputs.addAll(replay.inputs());
    return page::write;
  }

  /** Splits at the commas outside brackets, so that {@code lagrangian(R2, SGA6)} stays whole. */
  private static List<String> splitAtCommas(String list) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    for (int i = 0, depth = 0; i <= list.length(); i++) {
      char c = i < list.length() ? list.charAt(i) : ',';
      depth += c == '(' || c == '{' ? 1 : c == ')' || c == '}' ? -1 : 0;
      if (c == ',' && (depth == 0 || i == list.length())) {
        parts.add(list.substring(start, i).strip());
        start = i + 1;
      }
    }
    return parts;
  }
}
