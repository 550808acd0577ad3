package org.pcst.compiler.internal.cli;

import org.pcst.runtime.internal.report.Console;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(description = "Print the completion script for bash and zsh.")
final class CompletionCommand implements Runnable {
  @Spec CommandSpec spec;
  private final Console console;

  CompletionCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    console.out().print(AutoComplete.bash("pcst", spec.root().commandLine()));
    console.out().flush();
  }
}
