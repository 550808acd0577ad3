package org.pcst.compiler.internal.spark;

import java.io.IOException;
import java.io.Serializable;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.regex.Pattern;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.pcst.compiler.internal.study.LocalWorkers;
import org.pcst.compiler.internal.study.Task;
import org.pcst.compiler.internal.study.WorkerProcess;

/**
 * A run on its way to an executor. It is performed in a warm process beside the executor, so that a
 * native crash is that run's result, where Spark would repeat it and then fail the study.
 */
record Shipment(String task, Broadcast<String> files, String javaOptions) implements Serializable {
  private static final Queue<WorkerProcess> IDLE = new ConcurrentLinkedQueue<>();

  String perform() throws IOException, InterruptedException, URISyntaxException {
    TaskContext context = TaskContext.get();
    WorkerProcess idle = IDLE.poll();
    WorkerProcess worker = idle == null ? newWorker() : idle;
    try {
      return worker
          .perform(Task.fromJson(task), files.value(), context::isInterrupted)
          .orElseThrow(() -> new InterruptedException("Spark withdrew the task"))
          .line();
    } catch (IOException | InterruptedException e) {
      // Its next answer would be this run's.
      worker.close();
      throw e;
    } finally {
      IDLE.add(worker);
    }
  }

  private WorkerProcess newWorker() throws URISyntaxException {
    long cores = (long) Math.ceil(SparkEnv.get().conf().getDouble("spark.task.cpus", 1));
    Path jar = Path.of(Shipment.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<String> options = new ArrayList<>(List.of("-XX:ActiveProcessorCount=" + cores));
    Pattern.compile("\\S+")
        .matcher(javaOptions)
        .results()
        .forEach(option -> options.add(option.group()));
    return new WorkerProcess(jar.toString(), options, LocalWorkers.PATIENCE);
  }
}
