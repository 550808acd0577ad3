package org.pcst.compiler.internal.cli;

import java.util.concurrent.Callable;
import org.pcst.compiler.internal.lsp.PcstServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description =
        "Serve an editor with the Language Server Protocol, on standard input and output.")
final class LspCommand implements Callable<Integer> {
  @Option(names = "--stdio", hidden = true, description = "Some clients always pass this.")
  boolean stdio;

  @Override
  public Integer call() {
    return PcstServer.serve(System.in, System.out);
  }
}
