package org.pcst.compiler.internal.spark;

import org.pcst.compiler.internal.cli.Main;
import org.pcst.runtime.internal.report.Console;

/** The {@code pcst} command for {@code spark-submit}: {@code compare} runs on the cluster. */
public final class SparkMain {
  private SparkMain() {}

  public static void main(String[] arguments) {
    System.exit(Main.run(Console.system(), new SparkRunner(), arguments));
  }
}
