package org.pcst.compiler.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.pcst.compiler.internal.source.SourceFiles;
import org.pcst.runtime.internal.AtomicFiles;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.report.Console;
import org.pcst.runtime.internal.report.ExitCode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Create a Maven project with a model and a test.")
final class InitCommand implements Callable<Integer> {
  /** Each file of the project, and the resource that it is made from. */
  private static final Map<String, String> FILES =
      new TreeMap<>(
          Map.of(
              "pom.xml", "pom.xml",
              ".gitignore", "gitignore",
              "src/main/pcst/com/example/network.pcst", "network.pcst",
              "src/test/java/com/example/NetworkTest.java", "NetworkTest.txt"));

  @Parameters(paramLabel = "DIR", description = "The project's folder, which need not exist.")
  Path folder = Path.of("");

  private final Console console;

  InitCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    for (String name : FILES.keySet()) {
      if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
        console.err().println("error: " + folder.resolve(name) + " exists; nothing was written");
        return ExitCode.BAD_INPUT;
      }
    }
    try {
      for (Map.Entry<String, String> file : FILES.entrySet()) {
        String text = template(file.getValue()).replace("ARTIFACT", artifactId());
        AtomicFiles.writeText(folder.resolve(file.getKey()), out -> out.write(text));
      }
    } catch (IOException e) {
      console.err().println("error: cannot write in " + folder + ": " + SourceFiles.reason(e));
      return ExitCode.BAD_INPUT;
    }
    console.out().println("Created " + folder + ". There, run `mvn verify` or `mvn pcst:solve`.");
    return ExitCode.ANSWER;
  }

  private String artifactId() {
    String name = Objects.toString(folder.toAbsolutePath().normalize().getFileName(), "");
    String plain =
        Names.ascii(name).toLowerCase(Locale.ROOT).replaceAll("^_+|_+$", "").replaceAll("_+", "-");
    return plain.isEmpty() ? "network" : plain;
  }

  private static String template(String name) throws IOException {
    try (InputStream in =
        requireNonNull(InitCommand.class.getResourceAsStream("init/" + name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
