package org.pcst.compiler.internal;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.algebra.Algebra;
import org.pcst.compiler.internal.algebra.AlgebraException;
import org.pcst.compiler.internal.algebra.Interpreter;
import org.pcst.compiler.internal.graph.GraphLoader;
import org.pcst.compiler.internal.graph.Lints;
import org.pcst.compiler.internal.graph.LoadedGraph;
import org.pcst.compiler.internal.graph.RulePlaces;
import org.pcst.compiler.internal.method.MethodCall;
import org.pcst.compiler.internal.method.MethodResolver;
import org.pcst.compiler.internal.method.RefusedRules;
import org.pcst.compiler.internal.method.SideRows;
import org.pcst.compiler.internal.names.Overrides;
import org.pcst.compiler.internal.names.Parameters;
import org.pcst.compiler.internal.names.Resolutions;
import org.pcst.compiler.internal.names.Value;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.SourceFiles;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.symbols.Recording;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.compiler.internal.syntax.ModelParser;
import org.pcst.compiler.internal.syntax.ModelSyntax;
import org.pcst.compiler.internal.syntax.Statement;
import org.pcst.compiler.internal.typing.Formulations;
import org.pcst.compiler.internal.typing.Vocabulary;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Formulation;
import org.pcst.runtime.Problem;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.model.ParamTable;
import org.pcst.runtime.internal.model.Recipe;
import org.pcst.runtime.internal.model.Rule;

/** Loads a {@code .pcst} model, or a bare {@code .stp} or {@code .gr} graph. */
public final class ModelCompiler {
  /**
   * Enough for the deepest expression within {@link org.pcst.compiler.internal.source.InputLimits},
   * whatever the caller's stack.
   */
  private static final long STACK_BYTES = 512L << 20;

  private ModelCompiler() {}

  public static Compilation load(Path file, Overrides overrides) {
    return load(file, overrides, SourceFiles.Store.DISK);
  }

  /** Loads from files that may differ from those on the disk, or not be there. */
  public static Compilation load(Path file, Overrides overrides, SourceFiles.Store store) {
    return onLargeStack(
        () -> run(file, overrides, store, new Recording(Resolutions.IGNORED), false));
  }

  /** Loads a model for a generated class, and so keeps how its numbers follow from its params. */
  public static Compilation loadForJava(Path file, Overrides overrides, SourceFiles.Store store) {
    return onLargeStack(
        () -> run(file, overrides, store, new Recording(Resolutions.IGNORED), true));
  }

  /** Loads a model for an editor, and keeps its syntax and what its names mean. */
  public static Analysis analyse(Path file, SourceFiles.Store store) {
    Recording recording = new Recording(Resolutions.kept());
    return new Analysis(
        onLargeStack(() -> run(file, Overrides.NONE, store, recording, false)), recording);
  }

  /** Runs work that follows the nesting of a model's expressions. */
  static <T> T onLargeStack(Supplier<T> work) {
    try {
      return CompletableFuture.supplyAsync(
              work, task -> new Thread(null, task, "pcst-compiler", STACK_BYTES).start())
          .join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private static Compilation run(
      Path file,
      Overrides overrides,
      SourceFiles.Store store,
      Recording recording,
      boolean traced) {
    Diagnostics diagnostics = new Diagnostics();
    SourceFiles files = new SourceFiles(store, diagnostics);
    Optional<Model> model =
        Optional.ofNullable(files.read(file))
            .map(source -> compile(source, files, overrides, recording, traced, diagnostics));
    return new Compilation(model, diagnostics.sorted(), files.requested());
  }

  /** The whole pipeline. Returns null if there are errors. */
  private static @Nullable Model compile(
      Source source,
      SourceFiles files,
      Overrides overrides,
      Recording recording,
      boolean traced,
      Diagnostics diagnostics) {
    boolean bare = isGraph(source);
    ModelSyntax syntax =
        bare ? new ModelSyntax(source, List.of()) : new ModelParser(source, diagnostics).model();
    Parameters parameters = new Parameters(syntax, overrides.parameters(), traced, diagnostics);
    GraphLoader loader =
        new GraphLoader(syntax, files, parameters, recording.resolutions(), diagnostics);
    if (bare) {
      loader.importGraph(source);
    }
    LoadedGraph graph = loader.load();
    Vocabulary vocabulary = new Vocabulary(parameters, graph, recording.resolutions(), false);
    recording.keep(syntax, vocabulary);
    Formulations formulations = new Formulations(syntax, vocabulary, diagnostics);
    MethodResolver methods =
        new MethodResolver(syntax, overrides, parameters, formulations, diagnostics);
    Problem problem = graph.problem();
    MethodCall method = methods.resolve(problem);
    if (method != null) {
      RefusedRules.check(method, graph, diagnostics);
    }
    if (problem == null || method == null || diagnostics.hasErrors()) {
      return null;
    }
    Problem constrained = SideRows.addTo(problem, method, diagnostics);
    if (constrained == null) {
      return null;
    }
    parameters.warnOfUnused();
    if (!formulations.readProfits()) {
      Lints.unusedProfits(problem, graph.draft(), diagnostics);
    }
    Lints.isolatedNodes(graph.draft(), diagnostics);
    Lints.hiddenParallels(graph, diagnostics);
    Algebra algebra = method.algebra();
    Lints.idleRules(problem, graph, algebra != null && algebra.isUsers(), diagnostics);
    RulePlaces places = graph.places();
    places.add(
        Rule.CONSTRAINTS,
        formulations.firstSideConstraint().map(Statement::span).orElse(method.span()));
    for (Statement.ConstraintLine line : syntax.all(Statement.ConstraintLine.class)) {
      places.add(Rule.ofConstraint(line.name().text()), line.span());
    }
    Map<String, Span> spans = places.byKey();
    Backend.Origin origin =
        new Backend.Origin(
            rule -> Rule.of(rule).placeIn(spans).map(Span::withoutFolder),
            algebra == null || !Backend.hasAlgebra(constrained) ? null : restating(algebra));
    return new Model(
        source,
        Backend.withOrigin(constrained, origin),
        method,
        methods.options(),
        valuesOf(parameters, source),
        spans,
        graph.geography(),
        diagnostics.sorted(),
        traced
            ? tuning(syntax, vocabulary, method, diagnostics)
            : fixed(parameters.table(), method));
  }

  private static Supplier<Tuning> tuning(
      ModelSyntax syntax, Vocabulary vocabulary, MethodCall method, Diagnostics diagnostics) {
    return () -> onLargeStack(() -> Tuning.of(syntax, vocabulary, method, diagnostics));
  }

  /** It must not keep the drafts of a large graph alive. */
  private static Supplier<Tuning> fixed(ParamTable params, MethodCall method) {
    return () -> new Tuning(params, Recipe.NONE, method);
  }

  /** A row that has no value on a changed graph is no mistake in the model as it stands. */
  private static Formulation.Algebra restating(Algebra algebra) {
    return mip -> {
      try {
        Interpreter.of(algebra.sideOnly()).build(mip);
      } catch (AlgebraException e) {
        throw new IllegalArgumentException(e.getMessage(), e);
      }
    };
  }

  private static Map<String, String> valuesOf(Parameters parameters, Source source) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String name : parameters.names()) {
      Value value = parameters.lookUp(new Expression.Reference(name, source.span(0, 0)));
      if (value != null) {
        values.put(
            name,
            value.text() != null
                ? value.text()
                : value.kind() == Value.Kind.PERCENT
                    ? Decimals.text(value.number().movePointRight(2)) + "%"
                    : Decimals.text(value.number()));
      }
    }
    return Collections.unmodifiableMap(values);
  }

  private static boolean isGraph(Source source) {
    String extension = Source.extension(source.name());
    return extension.equals("stp")
        || extension.equals("gr")
        || (!extension.equals("pcst")
            && Pattern.compile("(?i)\\s*(33d32945|stp file|section)\\b")
                .matcher(source.text())
                .lookingAt());
  }

  /** Returns the names of a model's params, without loading its data. */
  public static Set<String> parameterNames(Path file) {
    Diagnostics ignored = new Diagnostics();
    Source source = new SourceFiles(SourceFiles.Store.DISK, ignored).read(file);
    if (source == null || isGraph(source)) {
      return Set.of();
    }
    return new ModelParser(source, ignored)
        .model().all(Statement.Parameter.class).stream()
            .map(parameter -> parameter.name().text())
            .collect(Collectors.toSet());
  }
}
