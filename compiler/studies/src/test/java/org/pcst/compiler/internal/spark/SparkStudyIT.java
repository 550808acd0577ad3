package org.pcst.compiler.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pcst.compiler.internal.cli.Main;
import org.pcst.compiler.internal.study.ResultsFile;
import org.pcst.compiler.internal.study.RunRecord;
import org.pcst.testing.Folders;
import org.pcst.testing.ModelText;
import org.pcst.testing.RandomProblems;

/** A study on a standalone master and two workers, each a process of its own on loopback. */
class SparkStudyIT {
  private static final String LOOPBACK = "127.0.0.1";
  private static final List<String> METHODS = List.of("auto", "branch-and-cut", "EDCF");
  private static final Path BUILD = Folders.checkout().resolve("compiler/studies/target");
  private static final Path JAR = BUILD.resolve("pcst-spark.jar");

  @TempDir Path folder;
  private final List<Process> started = new ArrayList<>();

  @AfterEach
  void stopAll() {
    started.forEach(SparkStudyIT::kill);
  }

  @Test
  void givesTheLocalOptimaThoughAWorkerIsKilled() throws Exception {
    List<Path> models = models();
    int port = freePort();
    String master = "spark://" + LOOPBACK + ":" + port;
    spark(
        "master",
        "master.Master",
        List.of("--host", LOOPBACK, "--port", "" + port, "--webui-port", "0"));
    await("master", () -> log("master").contains("ALIVE"));
    List<Process> workers = new ArrayList<>();
    for (String name : List.of("first", "second")) {
      workers.add(
          spark(
              name,
              "worker.Worker",
              List.of(
                  "--host",
                  LOOPBACK,
                  "--webui-port",
                  "0",
                  "--cores",
                  "1",
                  "--memory",
                  "512m",
                  "--work-dir",
                  folder.resolve(name).toString(),
                  master)));
    }
    List<String> submit =
        new ArrayList<>(
            List.of(
                "--master",
                master,
                "--executor-memory",
                "512m",
                "--conf",
                "spark.ui.enabled=false",
                "--conf",
                "spark.cores.max=2",
                "--conf",
                "spark.scheduler.minRegisteredResourcesRatio=1",
                "--conf",
                "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1",
                JAR.toString()));
    submit.addAll(study(models, "spark.jsonl"));
    Process driver = spark("driver", "SparkSubmit", submit);

    Path results = folder.resolve("spark.jsonl");
    // Below a worker are its executor and the process that solves.
    await(
        "driver",
        () ->
            !driver.isAlive()
                || (results.toFile().length() > 0 && workers.get(0).descendants().count() >= 2));
    kill(workers.get(0));
    assertThat(ResultsFile.read(results))
        .as(log("driver"))
        .hasSizeBetween(1, models.size() * METHODS.size() - 1);
    await("driver", () -> !driver.isAlive());
    assertThat(driver.exitValue()).as(log("driver")).isZero();
    assertThat(log("driver")).contains("Lost executor");

    List<String> local = new ArrayList<>(List.of("-cp", JAR.toString(), Main.class.getName()));
    local.addAll(study(models, "local.jsonl"));
    assertThat(java("local", local).waitFor()).as(log("local")).isZero();
    assertThat(optima(results))
        .hasSize(models.size() * METHODS.size())
        .isEqualTo(optima(folder.resolve("local.jsonl")));
    assertThat(ResultsFile.read(results))
        .allMatch(run -> run.text("status").equals("optimal") && !run.text("host").isEmpty());
  }

  private List<Path> models() throws IOException {
    Path benchmark = Path.of(System.getProperty("pcst.data"), "quota");
    if (Files.isDirectory(benchmark)) {
      return Folders.list(benchmark, "b*.pcst");
    }
    List<Path> models = new ArrayList<>();
    for (int seed = 0; seed < 18; seed++) {
      models.add(
          Files.writeString(
              folder.resolve(seed + ".pcst"),
              ModelText.of(RandomProblems.clustered(seed, 50, 90, 2))));
    }
    return models;
  }

  private List<String> study(List<Path> models, String results) {
    return Stream.concat(
            Stream.of(
                "compare",
                "--with",
                String.join(",", METHODS),
                "--results",
                folder.resolve(results).toString()),
            models.stream().map(Path::toString))
        .toList();
  }

  /** Fails on a run that is there twice. */
  private static Map<String, String> optima(Path results) throws IOException {
    return ResultsFile.read(results).stream()
        .collect(Collectors.toMap(RunRecord::fingerprint, run -> run.text("objective")));
  }

  private Process spark(String name, String mainClass, List<String> arguments) throws IOException {
    Files.writeString(BUILD.resolve("spark-home/RELEASE"), "");
    List<String> command = new ArrayList<>(List.of(JavaModuleOptions.defaultModuleOptionArray()));
    command.addAll(
        List.of(
            "-XX:TieredStopAtLevel=1",
            "-Xmx512m",
            "-Dspark.master.rest.enabled=false",
            "-Djava.io.tmpdir=" + folder,
            "-cp",
            BUILD.resolve("spark-home/jars") + "/*",
            "org.apache.spark.deploy." + mainClass));
    command.addAll(arguments);
    return java(name, command);
  }

  private Process java(String name, List<String> arguments) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    builder.command().addAll(arguments);
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                BUILD.resolve("spark-home").toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                LOOPBACK,
                "SPARK_LOCAL_HOSTNAME",
                LOOPBACK));
    Process process =
        builder
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve(name + ".log").toFile())
            .start();
    started.add(process);
    return process;
  }

  private String log(String name) throws IOException {
    return Files.readString(folder.resolve(name + ".log"));
  }

  private void await(String name, Callable<Boolean> condition) throws Exception {
    for (int tries = 0; !condition.call(); tries++) {
      if (tries > 9000) {
        throw new AssertionError("gave up waiting for the " + name + ":\n" + log(name));
      }
      Thread.sleep(20);
    }
  }

  private static void kill(Process process) {
    List<ProcessHandle> below = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    below.forEach(ProcessHandle::destroyForcibly);
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}
