package org.pcst.compiler.internal.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.study.Runner;
import org.pcst.runtime.internal.report.Console;
import org.pcst.runtime.internal.report.ExitCode;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point. */
@Command(
    name = "pcst",
    description = "Prize-collecting network design with quotas.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:a tree or a bound",
      "1:an error in the input",
      "2:wrong usage",
      "3:infeasible",
      "4:no answer: a limit, or a solver missing or failed"
    })
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.exit(run(Console.system(), null, arguments));
  }

  /** Runs the command and returns its exit code. A study uses the runner, if one is given. */
  public static int run(Console console, @Nullable Runner runner, String... arguments) {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("solve", () -> new SolveCommand(console));
    commands.put("explain", () -> new ExplainCommand(console));
    commands.put("check", () -> new CheckCommand(console));
    commands.put("compile", () -> new CompileCommand(console));
    commands.put("export", () -> new ExportCommand(console));
    commands.put("compare", () -> new CompareCommand(console, runner));
    commands.put("verify", () -> new VerifyCommand(console));
    commands.put("methods", () -> new MethodsCommand(console));
    commands.put("init", () -> new InitCommand(console));
    commands.put("lsp", LspCommand::new);
    commands.put("completion", () -> new CompletionCommand(console));

    CommandLine line = new CommandLine(new Main());
    // Reading a command's annotations is a noticeable part of a short run.
    boolean named =
        arguments.length > 0
            && commands.containsKey(arguments[0])
            && !arguments[0].equals("completion");
    commands.forEach(
        (name, command) -> {
          if (!named || name.equals(arguments[0])) {
            line.addSubcommand(name, command.get());
          }
        });
    line.setOut(console.out())
        .setErr(console.err())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true);
    line.setParameterExceptionHandler(
        (mistake, given) -> {
          console.err().println("error: " + mistake.getMessage());
          CommandLine.UnmatchedArgumentException.printSuggestions(mistake, console.err());
          console
              .err()
              .println(
                  "Try '"
                      + mistake.getCommandLine().getCommandSpec().qualifiedName()
                      + " --help'.");
          return ExitCode.USAGE;
        });
    line.setExitCodeExceptionMapper(failure -> ExitCode.NO_ANSWER);
    int code = line.execute(arguments);
    console.err().flush();
    return console.out().checkError() ? Math.max(code, ExitCode.NO_ANSWER) : code;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "pcst "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
      };
    }
  }
}
