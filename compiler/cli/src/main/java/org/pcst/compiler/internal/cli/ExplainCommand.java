package org.pcst.compiler.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.pcst.compiler.internal.Model;
import org.pcst.compiler.internal.algebra.AlgebraException;
import org.pcst.compiler.internal.explain.Explainer;
import org.pcst.compiler.internal.explain.Explanation;
import org.pcst.compiler.internal.explain.ExplanationJson;
import org.pcst.compiler.internal.explain.ExplanationText;
import org.pcst.compiler.internal.explain.Question;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.runtime.Cancellation;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Solution;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.SolverException;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.report.Console;
import org.pcst.runtime.internal.report.ExitCode;
import org.pcst.runtime.internal.report.Interrupts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Say why a node is in or out, or what a cluster's quota costs, by solving again with that decision reversed.",
    sortOptions = false)
final class ExplainCommand extends FileCommand {
  @Parameters(index = "0", paramLabel = "FILE", description = "A .pcst model, or a bare graph.")
  Path file = Path.of("");

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "NAME",
      description = "A node or a cluster.")
  List<String> names = new ArrayList<>();

  @Option(names = "--json", description = "Print one line of JSON for each name, and nothing else.")
  boolean json;

  private Cancellation cancellation = new Cancellation();

  ExplainCommand(Console console) {
    super(console);
  }

  @Override
  int execute() {
    return Interrupts.guard(
        signal -> {
          cancellation = signal;
          return attempt(file);
        });
  }

  @Override
  int run(Path file, Model model) {
    Map<String, String> unknown = new HashMap<>();
    Map<String, List<Question>> questions = new LinkedHashMap<>();
    for (String name : new LinkedHashSet<>(names)) {
      Diagnostics fault = new Diagnostics();
      questions.put(name, Question.about(name, model.problem(), fault));
      fault.sorted().forEach(one -> unknown.put(name, one.message() + "; " + one.hint()));
      print(fault.sorted());
    }
    if (unknown.size() == questions.size()) {
      names.forEach(name -> fail(name, unknown.getOrDefault(name, "")));
      return ExitCode.BAD_INPUT;
    }
    SolveOptions options = model.options().withCancellation(cancellation);
    Function<Problem, Solution> solver =
        problem -> console.solve(problem, model.method().method(), options);
    Solution best = solver.apply(model.problem());
    print(model.explain(best));
    show(json ? "" : ExplanationText.heading(best));
    Explainer explainer = new Explainer(model, best, solver);
    int code = ExitCode.ANSWER;
    for (String name : names) {
      if (unknown.containsKey(name)) {
        fail(name, unknown.get(name));
        code = Math.max(code, ExitCode.BAD_INPUT);
      }
      for (Question question : questions.getOrDefault(name, List.of())) {
        code = Math.max(code, answer(explainer, question, model));
      }
    }
    return code;
  }

  @Override
  void failed(Path file, String reason) {
    names.forEach(name -> fail(name, reason));
  }

  private int answer(Explainer explainer, Question question, Model model) {
    if (cancellation.isCancelled()) {
      return giveUpOn(question, "interrupted before its turn");
    }
    try {
      Explanation answer = explainer.answer(question);
      show(
          json
              ? ExplanationJson.of(answer, model) + "\n"
              : "\n" + ExplanationText.of(answer, model));
      return answer.exitCode();
    } catch (SolverException | AlgebraException e) {
      return giveUpOn(question, String.valueOf(e.getMessage()));
    }
  }

  private int giveUpOn(Question question, String reason) {
    console.err().println(Names.quote(question.name()) + ": error: " + reason);
    fail(question.name(), reason);
    return ExitCode.NO_ANSWER;
  }

  private void fail(String name, String reason) {
    show(json ? ExplanationJson.ofFailure(name, reason) + "\n" : "");
  }

  private void show(String text) {
    console.out().print(text);
    console.out().flush();
  }
}
