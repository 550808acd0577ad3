package org.pcst.compiler.internal.method;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.algebra.Algebra;
import org.pcst.compiler.internal.algebra.AlgebraException;
import org.pcst.compiler.internal.algebra.Interpreter;
import org.pcst.compiler.internal.algebra.SizeEstimator;
import org.pcst.compiler.internal.names.Overrides;
import org.pcst.compiler.internal.names.Parameters;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostic;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.NearNames;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.ModelParser;
import org.pcst.compiler.internal.syntax.ModelSyntax;
import org.pcst.compiler.internal.syntax.Name;
import org.pcst.compiler.internal.syntax.Statement;
import org.pcst.compiler.internal.typing.Formulations;
import org.pcst.compiler.internal.typing.Library;
import org.pcst.runtime.Problem;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.Solver;
import org.pcst.runtime.internal.program.Program;
import org.pcst.runtime.internal.program.Size;
import org.pcst.runtime.internal.run.Limits;
import org.pcst.runtime.mip.Instance;

/** Resolves the {@code solve with} line, or what overrides it. */
public final class MethodResolver {
  /** A user's algebra up to this many non-zeros is evaluated while checking, to find its faults. */
  private static final int TRIAL_SIZE = 200_000;

  private final ModelSyntax syntax;
  private final Overrides overrides;
  private final Parameters parameters;
  private final Formulations formulations;
  private final Diagnostics diagnostics;
  private SolveOptions options;
  private List<String> optionNames = List.of();

  public MethodResolver(
      ModelSyntax syntax,
      Overrides overrides,
      Parameters parameters,
      Formulations formulations,
      Diagnostics diagnostics) {
    this.syntax = syntax;
    this.overrides = overrides;
    this.parameters = parameters;
    options = SolveOptions.defaults().withSeed(parameters.seed());
    this.formulations = formulations;
    this.diagnostics = diagnostics;
  }

  public SolveOptions options() {
    return overrides.limits().apply(options);
  }

  /** Returns the options that the method takes, once it has been resolved. */
  List<String> optionNames() {
    return optionNames;
  }

  /** Returns the method, or null after an error. Without a problem it only checks. */
  public @Nullable MethodCall resolve(@Nullable Problem problem) {
    formulations.checkOwn();
    Statement.Solve line = line();
    if (line == null) {
      return null;
    }
    MethodRequest request =
        new MethodRequest(
            line, new Settings(line.settings(), parameters, diagnostics), diagnostics);
    options = request.settings().limits(options);
    Name name = line.method();
    Statement.FormulationBlock block = formulations.find(name.text()).orElse(null);

    MethodCall call;
    if (block != null) {
      call =
          formulation(
              request,
              formulations.withSideConstraints(block, new Name(block.name().text(), name.span())),
              problem);
    } else if (RuntimeMethods.names().stream().noneMatch(name.text()::equalsIgnoreCase)) {
      reportUnknown(name);
      return null;
    } else {
      call = ofRuntime(request, problem);
    }
    optionNames = request.settings().asked();
    request.settings().rejectUnread(name.text());
    if (overrides.method() != null) {
      DroppedConstraints.check(syntax, name, formulations, diagnostics);
    }
    return call;
  }

  private @Nullable MethodCall ofRuntime(MethodRequest request, @Nullable Problem problem) {
    Name name = request.line().method();
    if (!formulations.hasSideLines()) {
      return RuntimeMethods.resolve(request, null);
    }
    Statement.ConstraintLine side = formulations.firstSideConstraint().orElse(null);
    Statement.TotalCost goal = formulations.ownObjective().orElse(null);
    Algebra algebra =
        formulations.withSideConstraints(
            Library.find("EDCF").orElseThrow(), new Name("auto", name.span()));
    boolean plain = side == null && goal == null;
    MethodCall call =
        RuntimeMethods.resolve(request, plain || algebra == null ? null : algebra.sideOnly());
    if (plain) {
      return call;
    }
    if (!name.text().equalsIgnoreCase("auto")) {
      diagnostics.report(
          Code.UNSUPPORTED_BY_METHOD,
          side == null ? requireNonNull(goal).span() : side.name().span(),
          name.text()
              + " cannot honour "
              + (side == null
                  ? "an objective of the model's own"
                  : "the side constraint " + side.name()),
          "solve with auto or with a formulation");
      return null;
    }
    // Its class for Concert, and its option `reduce`, are those of the formulation.
    return request.solver().equals(Optional.of(Solver.CPLEX)) || request.settings().has("reduce")
        ? formulation(request, algebra, problem)
        : call;
  }

  /** Returns the line with the overrides applied, or null after an error. */
  private Statement.@Nullable Solve line() {
    Statement.Solve line =
        syntax.single(Statement.Solve.class, "the method", diagnostics).orElse(null);
    if (overrides.method() != null) {
      // The model's limits outlive its method.
      options =
          line == null
              ? options
              : new Settings(line.settings(), parameters, diagnostics).limits(options);
      line = new ModelParser(new Source("--with", null, overrides.method()), diagnostics).method();
    } else if (line == null && syntax.broken("solve").isEmpty()) {
      Span nowhere = syntax.source().span(0, 0);
      line =
          new Statement.Solve(new Name("auto", nowhere), List.of(), null, null, List.of(), nowhere);
    }
    return line == null
        ? null
        : new Statement.Solve(
            line.method(),
            line.arguments(),
            overrides.solver() == null
                ? line.solver()
                : new Name(overrides.solver(), flag("--on", overrides.solver())),
            overrides.relaxed() ? flag("--relaxed", "relaxed") : line.relaxed(),
            line.settings(),
            line.span());
  }

  private @Nullable MethodCall formulation(
      MethodRequest request, @Nullable Algebra algebra, @Nullable Problem problem) {
    request.rejectArguments();
    Solver solver = request.solver().orElse(Solver.SCIP);
    Algebra screening =
        request.settings().flag("reduce").orElse(false) ? formulations.plain("F1-RLT") : null;
    if (algebra == null || problem == null || diagnostics.hasErrors()) {
      return null;
    }
    try {
      Instance data = Instance.of(problem, algebra.isUsers());
      Size size = SizeEstimator.of(algebra, data);
      if (algebra.isUsers() && size.variables() + size.rows() + size.nonZeros() <= TRIAL_SIZE) {
        tryOut(algebra, data);
      }
      return new MethodCall.OfAlgebra(
          algebra,
          screening,
          solver,
          request.line().relaxed() != null,
          size,
          request.line().method().span());
    } catch (AlgebraException e) {
      diagnostics.report(e.diagnostic().code(), e::diagnostic);
      return null;
    }
  }

  private static void tryOut(Algebra algebra, Instance data) {
    try {
      Interpreter.of(algebra)
          .build(
              new Program(
                  data, new Limits(SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(1)))));
    } catch (Limits.Reached underestimated) {
      // Any fault shows when the program is really built.
    }
  }

  private void reportUnknown(Name name) {
    if (formulations.isIncomplete()) {
      return;
    }
    List<String> known =
        Stream.concat(RuntimeMethods.names().stream(), formulations.names().stream()).toList();
    String typed = name.text().toLowerCase(Locale.ROOT);
    List<String> near =
        Stream.concat(
                NearNames.near(typed, known, 4).stream(),
                known.stream().filter(one -> one.toLowerCase(Locale.ROOT).contains(typed)))
            .distinct()
            .limit(5)
            .toList();
    String hint =
        (near.isEmpty() ? "" : "did you mean " + String.join(", ", near) + "? ")
            + "`pcst methods` lists them all";
    diagnostics.report(
        Code.UNKNOWN_METHOD,
        () ->
            new Diagnostic(
                Code.UNKNOWN_METHOD,
                name.span(),
                "unknown method " + name.text(),
                hint,
                near.isEmpty() ? null : near.get(0)));
  }

  private static Span flag(String name, String value) {
    return new Source(name, null, value).span(0, value.length());
  }
}
