package org.pcst.compiler.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.pcst.runtime.internal.report.Console;

/** Runs the command on the files of one folder. */
record Cli(Path folder) {
  static final String TRIANGLE =
      """
      param coverage = 50%
      root A
      node B profit 6 at (0, 1)
      node C profit 4 at (1, 1)
      node A at (0, 0)
      edge A -- B cost 3
      edge B -- C cost 2
      edge A -- C cost 9
      quota coverage
      """;

  record Outcome(int code, String out, String err) {
    Map<String, Object> json() throws IOException {
      return com.fasterxml.jackson.jr.ob.JSON.std.mapFrom(out);
    }
  }

  Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  /**
   * Runs in this process. Words are split at spaces; one such as {@code m.pcst} is in the folder.
   */
  Outcome run(String line) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Main.run(
            new Console(new PrintWriter(out), new PrintWriter(err), false),
            null,
            words(line).toArray(String[]::new));
    return new Outcome(code, relative(out), relative(err));
  }

  /** Starts a process of its own, which writes to {@code out.txt} and {@code err.txt}. */
  Process start(String line) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(words(line));
    return new ProcessBuilder(command)
        .redirectOutput(folder.resolve("out.txt").toFile())
        .redirectError(folder.resolve("err.txt").toFile())
        .start();
  }

  static void await(Callable<Boolean> condition) throws Exception {
    for (int tries = 0; !condition.call(); tries++) {
      assertThat(tries).as("the wait ends").isLessThan(12_000);
      Thread.sleep(10);
    }
  }

  private List<String> words(String line) {
    return Stream.of(line.split(" ", -1))
        .map(word -> word.matches("\\w+\\.(?!new)[a-z]+") ? folder.resolve(word).toString() : word)
        .toList();
  }

  private String relative(StringWriter text) {
    return text.toString().replace(folder + File.separator, "").replace("\r\n", "\n");
  }
}
