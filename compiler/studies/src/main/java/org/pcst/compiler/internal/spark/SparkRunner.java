package org.pcst.compiler.internal.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.FutureAction;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.pcst.compiler.internal.study.Inputs;
import org.pcst.compiler.internal.study.RunRecord;
import org.pcst.compiler.internal.study.Runner;
import org.pcst.runtime.Cancellation;
import org.pcst.runtime.SolverException;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/** Makes each run one Spark task. Spark schedules them, and repeats those of a lost executor. */
final class SparkRunner implements Runner {
  @Override
  public void run(List<Job> jobs, Cancellation cancellation, Consumer<RunRecord> results) {
    if (jobs.isEmpty()) {
      return;
    }
    SparkConf settings = new SparkConf().setIfMissing("spark.app.name", "pcst compare");
    try (JavaSparkContext spark = new JavaSparkContext(settings)) {
      String javaOptions = settings.get("spark.pcst.javaOptions", "");
      Map<Inputs, Broadcast<String>> files = new HashMap<>();
      List<Shipment> shipments =
          jobs.stream()
              .map(
                  job ->
                      new Shipment(
                          job.task().toJson(),
                          files.computeIfAbsent(
                              job.inputs(), inputs -> spark.broadcast(inputs.encode())),
                          javaOptions))
              .toList();
      JavaRDD<String> lines = spark.parallelize(shipments, shipments.size()).map(Shipment::perform);
      BlockingQueue<String> arrived = new LinkedBlockingQueue<>();
      // Unlike collect, this hands over each task's result as it ends.
      FutureAction<BoxedUnit> study =
          spark
              .sc()
              .submitJob(
                  lines.rdd(),
                  new OnlyLine(),
                  CollectionConverters.asScala(
                          IntStream.range(0, jobs.size()).<Object>mapToObj(i -> i).toList())
                      .toList(),
                  (partition, line) -> {
                    arrived.add(line);
                    return BoxedUnit.UNIT;
                  },
                  () -> BoxedUnit.UNIT);
      while ((!study.isCompleted() && !cancellation.isCancelled()) || !arrived.isEmpty()) {
        String line = arrived.poll(50, TimeUnit.MILLISECONDS);
        if (line != null) {
          results.accept(RunRecord.parse(line));
        }
      }
      if (!cancellation.isCancelled() && study.value().get().isFailure()) {
        throw new SolverException(
            "Spark gave up: " + study.value().get().failed().get().getMessage());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static final class OnlyLine
      extends AbstractFunction1<scala.collection.Iterator<String>, String> implements Serializable {
    private static final long serialVersionUID = 1;

    @Override
    public String apply(scala.collection.Iterator<String> lines) {
      return lines.next();
    }
  }
}
