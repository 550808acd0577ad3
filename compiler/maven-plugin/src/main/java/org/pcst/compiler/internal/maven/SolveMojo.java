package org.pcst.compiler.internal.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.report.ExitCode;

/** Solves the models and prints the answers. It forks, since a native fault would kill Maven. */
@Mojo(name = "solve", threadSafe = true)
public final class SolveMojo extends ModelsMojo {
  private static final String MAIN = "org.pcst.compiler.internal.cli.Main";

  /** The one model to solve: its file's name, with or without folder and extension. */
  @Parameter(property = "pcst.model")
  @Nullable String model;

  /** The seconds after which each solve stops. */
  @Parameter(property = "pcst.timeLimit")
  @Nullable String timeLimit;

  /** The gap, in percent, at which each solve stops. */
  @Parameter(property = "pcst.gap")
  @Nullable String gap;

  /** The most threads to use. */
  @Parameter(property = "pcst.threads")
  @Nullable String threads;

  /** Whether to print one line of JSON for each model instead of a summary. */
  @Parameter(property = "pcst.json", defaultValue = "false")
  boolean json;

  /** Options for the forked JVM, such as -Xmx8g. */
  @Parameter(property = "pcst.jvmArguments")
  List<String> jvmArguments = List.of();

  @Parameter(defaultValue = "${plugin.artifacts}", readonly = true, required = true)
  List<Artifact> artifacts;

  @Override
  void run() throws IOException, MojoFailureException {
    List<Path> chosen = models().stream().filter(this::isChosen).toList();
    if (chosen.isEmpty() && model != null) {
      throw new MojoFailureException("There is no model " + model + " in " + sourceDirectory);
    }
    if (chosen.isEmpty()) {
      getLog().warn("There is no model in " + sourceDirectory);
    }
    Map<Map<String, String>, List<Path>> batches = new LinkedHashMap<>();
    paramsByModel(chosen)
        .forEach(
            (file, own) -> batches.computeIfAbsent(own, unused -> new ArrayList<>()).add(file));
    int code = ExitCode.ANSWER;
    for (Map.Entry<Map<String, String>, List<Path>> batch : batches.entrySet()) {
      code = Math.max(code, fork(command(batch.getValue(), batch.getKey())));
    }
    if (code != ExitCode.ANSWER) {
      throw new MojoFailureException(
          switch (code) {
            case ExitCode.BAD_INPUT -> "A model has errors; see above.";
            case ExitCode.USAGE -> "A parameter of pcst:solve is wrong; see above.";
            case ExitCode.INFEASIBLE -> "A model is infeasible; see above.";
            case ExitCode.NO_ANSWER -> "A model got no answer; see above.";
            default -> "The solver's process ended with code " + code + ".";
          });
    }
  }

  private boolean isChosen(Path file) {
    return model == null
        || file.endsWith(Path.of(model).normalize())
        || file.endsWith(Path.of(model + ".pcst").normalize());
  }

  private List<String> command(List<Path> files, Map<String, String> parameters) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("--enable-native-access=ALL-UNNAMED");
    command.addAll(jvmArguments);
    command.add("-cp");
    command.add(
        artifacts.stream()
            .map(artifact -> artifact.getFile().getPath())
            .collect(Collectors.joining(File.pathSeparator)));
    command.addAll(List.of(MAIN, "solve"));
    parameters.forEach((name, value) -> command.add("-D" + name + "=" + value));
    flag(command, "--with", with);
    flag(command, "--on", on);
    flag(command, "--time-limit", timeLimit);
    flag(command, "--gap", gap);
    flag(command, "--threads", threads);
    if (json) {
      command.add("--json");
    }
    files.forEach(file -> command.add(file.toAbsolutePath().toString()));
    return command;
  }

  private static void flag(List<String> command, String name, @Nullable String value) {
    if (value != null) {
      command.add(name + "=" + value);
    }
  }

  private static int fork(List<String> command) throws IOException {
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.INHERIT)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    // When Maven is stopped, the solver still prints its best tree and does not outlive it.
    Thread hook =
        new Thread(
            () -> {
              process.destroy();
              process.onExit().join();
            });
    Runtime.getRuntime().addShutdownHook(hook);
    int code = process.onExit().join().exitValue();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running already.
    }
    return code;
  }
}
