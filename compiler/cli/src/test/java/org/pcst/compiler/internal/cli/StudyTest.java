package org.pcst.compiler.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcst.compiler.internal.study.Inputs;
import org.pcst.compiler.internal.study.LocalWorkers;
import org.pcst.compiler.internal.study.ResultsFile;
import org.pcst.compiler.internal.study.RunRecord;
import org.pcst.compiler.internal.study.Runner;
import org.pcst.compiler.internal.study.Task;
import org.pcst.runtime.Cancellation;
import org.pcst.testing.Folders;
import org.pcst.testing.ModelText;
import org.pcst.testing.RandomProblems;
import org.pcst.testing.Tools;

class StudyTest {
  private static final String STUDY = "compare m.pcst --with auto,HSP --results study.jsonl";

  private Cli cli;
  private Path results;

  @BeforeEach
  void writeModel(@TempDir Path folder) throws IOException {
    cli = new Cli(folder);
    cli.write("m.pcst", Cli.TRIANGLE);
    results = folder.resolve("study.jsonl");
  }

  @Test
  void doesOnlyWhatIsMissingOrChanged() throws IOException {
    String table = cli.run(STUDY).out();
    String first = cli.read("study.jsonl");
    assertThat(cli.run(STUDY).out()).isEqualTo(table);
    assertThat(cli.run("compare --results study.jsonl").out()).isEqualTo(table);
    assertThat(cli.read("study.jsonl")).isEqualTo(first).hasLineCount(2);
    cli.write("m.pcst", Cli.TRIANGLE.replace("cost 3", "cost 4"));
    cli.run(STUDY);
    assertThat(cli.read("study.jsonl")).startsWith(first).hasLineCount(4);
  }

  /** The stored files never change: later releases must go on reading and recognizing them. */
  @Test
  void aStudyInFormatOneIsResumedWithoutARun() throws IOException {
    Path stored = Folders.checkout().resolve("compiler/cli/src/test/resources/stored");
    String study = Files.readString(stored.resolve("study-format-1.jsonl"));
    cli.write("study.jsonl", study);
    Files.copy(stored.resolve("quota.pcst"), cli.folder().resolve("quota.pcst"));
    assertThat(cli.run("compare quota.pcst --with auto --results study.jsonl --json").out())
        .isEqualTo(study);
    assertThat(results).hasContent(study);
  }

  @Test
  void aFileCutAtAnyByteIsRepaired() throws IOException {
    cli.run(STUDY);
    byte[] whole = Files.readAllBytes(results);
    int firstLine = cli.read("study.jsonl").indexOf('\n');
    for (int length = 0; length < whole.length - 1; length++) {
      Files.write(results, Arrays.copyOf(whole, length));
      ResultsFile.open(results).close();
      assertThat(results).hasSize(length < firstLine ? 0 : firstLine + 1);
    }
  }

  @Test
  void aSecondWriterAndAForeignFileAreRefused() throws IOException {
    ResultsFile held = ResultsFile.open(results);
    try (held) {
      assertThat(cli.run(STUDY).err()).contains("another study");
    }
    cli.write("study.jsonl", "my notes");
    assertThat(cli.run(STUDY).code()).isEqualTo(1);
    assertThat(results).hasContent("my notes");
  }

  @Test
  void killedAgainAndAgainItEndsWithEveryRunOnce() throws Exception {
    String study =
        "compare m.pcst --with HSP,HSPI --sweep coverage=1%..100%:1% --jobs 2 --results study.jsonl";
    Random random = new Random(1);
    for (int round = 0; round < 5; round++) {
      long size = results.toFile().length() + random.nextInt(12_000) - 2_000;
      Process process = cli.start(study);
      Cli.await(
          () ->
              !process.isAlive()
                  || (process.children().count() > 0 && results.toFile().length() > size));
      List<ProcessHandle> workers = process.descendants().toList();
      process.destroyForcibly().waitFor();
      Cli.await(() -> workers.stream().allMatch(worker -> worker.info().command().isEmpty()));
    }
    assertThat(cli.run(study).code()).isZero();
    assertThat(ResultsFile.read(results))
        .hasSize(200)
        .allMatch(run -> run.text("error").isEmpty())
        .extracting(RunRecord::fingerprint)
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource({"SEGV, died", "STOP, hung"})
  void aCrashOrAHangIsThatRunsResult(String signal, String reason) throws Exception {
    Path kill = Tools.onPath("sh");
    Runner.Job endless = job(cli.write("hard.pcst", ModelText.of(RandomProblems.hypercube(8))));
    Runner.Job easy = job(cli.folder().resolve("m.pcst"));
    Set<ProcessHandle> others = ProcessHandle.current().children().collect(Collectors.toSet());
    CompletableFuture<List<RunRecord>> study =
        CompletableFuture.supplyAsync(() -> perform(List.of(), endless, easy));
    Supplier<Optional<ProcessHandle>> busyWorker =
        () ->
            ProcessHandle.current()
                .children()
                .filter(
                    child ->
                        !others.contains(child)
                            && child.info().totalCpuDuration().orElse(Duration.ZERO).toMillis()
                                > 1500)
                .findFirst();
    Cli.await(() -> busyWorker.get().isPresent());
    new ProcessBuilder(
            kill.toString(), "-c", "kill -" + signal + " " + busyWorker.get().orElseThrow().pid())
        .start()
        .waitFor();
    assertThat(study.get().get(0).text("error")).contains(reason);
    assertThat(study.get().get(1).text("objective")).isEqualTo("3");
  }

  @Test
  void runningOutOfMemoryIsThatRunsResult() throws IOException {
    Path large =
        cli.write(
            "large.pcst",
            IntStream.range(0, 900)
                    .mapToObj(i -> "node " + i + " at (" + i + ", 0)\n")
                    .collect(Collectors.joining())
                + "edges complete cost distance\n");
    assertThat(perform(List.of("-Xmx24m"), job(large), job(cli.folder().resolve("m.pcst"))))
        .extracting(run -> run.text("error") + run.text("objective"))
        .containsExactly("out of memory", "3");
  }

  private static List<RunRecord> perform(List<String> javaOptions, Runner.Job... jobs) {
    List<RunRecord> runs = new ArrayList<>();
    new LocalWorkers(1, javaOptions, Duration.ofSeconds(6))
        .run(List.of(jobs), new Cancellation(), runs::add);
    return runs;
  }

  private static Runner.Job job(Path model) throws IOException {
    Inputs inputs = new Inputs();
    inputs.recording().read(model);
    return new Runner.Job(Task.of(model.toString(), Map.of(), Map.of(), "", inputs), inputs);
  }
}
