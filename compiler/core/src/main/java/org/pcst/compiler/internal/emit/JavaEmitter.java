package org.pcst.compiler.internal.emit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.Model;
import org.pcst.compiler.internal.Tuning;
import org.pcst.compiler.internal.algebra.Algebra;
import org.pcst.compiler.internal.method.MethodCall;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.Problem;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.Solver;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.model.ModelData;
import org.pcst.runtime.internal.model.ParamTable;
import org.pcst.runtime.internal.program.Size;
import org.stringtemplate.v4.AutoIndentWriter;
import org.stringtemplate.v4.STGroup;
import org.stringtemplate.v4.STGroupFile;

/** Emits one class for a model, and a resource with its data, since a method holds only 64 KB. */
public final class JavaEmitter {
  private final STGroup runtime = group("runtime.stg");
  private final STGroup concert = group("concert.stg");
  private final Map<String, Source> emitted = new HashMap<>();
  private final CplexApi cplexApi;

  public JavaEmitter() {
    this(CplexApi.CONCERT);
  }

  public JavaEmitter(CplexApi cplexApi) {
    this.cplexApi = cplexApi;
    concert.importTemplates(runtime);
  }

  /** Returns a model's files; none, after an error, if its class cannot have its name. */
  public List<GeneratedFile> emit(Model model, String packageName, Diagnostics diagnostics) {
    String fileName = model.source().name();
    String className =
        JavaNames.className(
            model.problem().name(), JavaNames.className(Source.baseName(fileName), "Model"));
    String base = (packageName.isEmpty() ? "" : packageName.replace('.', '/') + "/") + className;
    Span start = model.source().span(0, 0);
    if (!JavaNames.isPackage(packageName)) {
      diagnostics.report(
          Code.BAD_JAVA_NAME,
          start,
          "`" + packageName + "` is not a Java package name",
          "name each folder or part as a Java identifier that is no keyword");
      return List.of();
    }
    // Some file systems ignore letter case.
    Source other = emitted.putIfAbsent(base.toLowerCase(Locale.ROOT), model.source());
    if (other != null) {
      diagnostics.report(
          Code.BAD_JAVA_NAME,
          start,
          "this model and " + other.name() + " both become the class " + className,
          "give one another `model` name or folder");
      return List.of();
    }
    Map<String, String> places = new HashMap<>();
    model.places().forEach((rule, span) -> places.put(rule, span.withoutFolder()));
    Tuning tuning = model.tuning().get();
    return List.of(
        new GeneratedFile(
            base + ".java", source(model, tuning, packageName, className).getBytes(UTF_8)),
        new GeneratedFile(
            base + ".pcstdata",
            new ModelData(
                    model.problem(), places, model.warningLines(), tuning.params(), tuning.recipe())
                .toBytes()));
  }

  private String source(Model model, Tuning tuning, String packageName, String className) {
    Imports imports = new Imports(className);
    Problem problem = model.problem();
    boolean onConcert = dependsOnCplexApi(model) && cplexApi == CplexApi.CONCERT;
    Snippet type =
        new Snippet("modelClass")
            .with("class", className)
            .with("title", JavaNames.comment(problem.name()))
            .with(
                "size", problem.nodes().size() + " nodes and " + problem.edges().size() + " edges")
            .with("type", imports.known())
            .with("options", optionCalls(model.options(), imports));
    String program = className.endsWith("Program") ? "Mip" + className : "Program";
    type.with("params", paramsOf(tuning.params(), className));
    // A nested class cannot have its outer class's name.
    String prefix = className.startsWith("Program") ? "Mip" : "";
    Algebra whole = tuning.method().algebra();
    Algebra side = whole == null || whole.sideOnly().isEmpty() ? null : whole.sideOnly();
    type.with(
        "followsParams",
        whole != null
            && !whole.parameters().isEmpty()
            && (side != null || tuning.method() instanceof MethodCall.OfAlgebra));
    List<Snippet> programs = new ArrayList<>();
    if (side != null) {
      programs.add(
          new AlgebraPrinter(side, false, imports)
              .program("Side" + program, "the side constraints"));
      type.with("side", factory("Side" + program, side));
    }
    if (tuning.method() instanceof MethodCall.OfRuntime call) {
      type.with(
          "method",
          construction(call, imports)
              + (side == null
                  ? ""
                  : ".withSideConstraints(" + factory("Side" + program, side) + ")"));
    } else if (tuning.method() instanceof MethodCall.OfAlgebra call) {
      String rows = onConcert ? prefix + program + "Rows" : program;
      Map<String, Object> formulation = new HashMap<>(describe(call, rows));
      AlgebraPrinter printer = new AlgebraPrinter(call.algebra(), onConcert, imports);
      programs.add(0, printer.program(rows, JavaNames.comment(call.algebra().name())));
      if (call.screening() != null) {
        formulation.put("screening", "Screening" + program);
        programs.add(
            new AlgebraPrinter(call.screening(), false, imports)
                .program("Screening" + program, call.screening().name()));
      }
      formulation.putAll(
          Map.of(
              "model",
              program,
              "concert",
              prefix + program + "Solver",
              "fields",
              printer.fields(),
              "factory",
              factory(rows, call.algebra()),
              "takesParams",
              !call.algebra().parameters().isEmpty()));
      formulation.put("onCallableLibrary", dependsOnCplexApi(model) && !onConcert);
      type.with("formulation", formulation);
    }
    type.with("programs", programs.isEmpty() ? null : programs);
    STGroup templates = onConcert ? concert : runtime;
    String body = render(type, templates);
    return render(
        new Snippet("file")
            .with(
                "source",
                JavaNames.lineComment(model.source().name().replaceFirst("^.*[/\\\\]", "")))
            .with("package", packageName)
            .with("imports", imports.neededBy(body))
            .with("body", body),
        templates);
  }

  /** Returns whether a model's class differs with the {@link CplexApi}. */
  public static boolean dependsOnCplexApi(Model model) {
    return model.method() instanceof MethodCall.OfAlgebra call && call.solver() == Solver.CPLEX;
  }

  /** Returns the Java for an algebra, where the params are at hand as {@code params}. */
  private static String factory(String program, Algebra algebra) {
    return algebra.parameters().isEmpty()
        ? program + "::new"
        : "mip -> new " + program + "(mip, params)";
  }

  /** Describes the nested class that holds the params, or returns null if the model has none. */
  private static @Nullable Map<String, Object> paramsOf(ParamTable table, String className) {
    Set<String> taken = new HashSet<>(Set.of("Class"));
    List<Map<String, Object>> members = new ArrayList<>();
    for (ParamTable.Entry entry : table.entries()) {
      if (entry.formula() != null) {
        String plain = Names.ascii(entry.name());
        String wanted = plain.substring(0, 1).toUpperCase(Locale.ROOT) + plain.substring(1);
        String suffix = wanted;
        for (int copy = 2; !taken.add(suffix); copy++) {
          suffix = wanted + copy;
        }
        members.add(
            Map.of(
                "name", JavaNames.literal(entry.name()),
                "title", JavaNames.comment(entry.name()),
                "suffix", suffix,
                "percent", entry.percent(),
                "tunable", entry.fixedAt().isEmpty()));
      }
    }
    return members.isEmpty()
        ? null
        : Map.of("class", className.equals("Params") ? "Values" : "Params", "members", members);
  }

  private static String construction(MethodCall.OfRuntime call, Imports imports) {
    return "new "
        + imports.use(call.method().getClass())
        + arguments(call.arguments(), imports)
        + call.steps().stream()
            .map(step -> "." + step.name() + arguments(step.arguments(), imports))
            .collect(Collectors.joining());
  }

  private static String arguments(List<Object> values, Imports imports) {
    return values.stream()
        .map(
            value ->
                value instanceof Enum<?> constant
                    ? imports.use(constant.getDeclaringClass()) + "." + constant.name()
                    : value instanceof String text ? JavaNames.literal(text) : value.toString())
        .collect(Collectors.joining(", ", "(", ")"));
  }

  private static Map<String, Object> describe(MethodCall.OfAlgebra call, String program) {
    Size size = call.size();
    return Map.of(
        "class",
        program,
        "name",
        JavaNames.literal(call.algebra().name()),
        "title",
        JavaNames.comment(call.algebra().name()),
        "solver",
        call.solver().name(),
        "relaxed",
        call.relaxed(),
        "isUsers",
        call.algebra().isUsers(),
        "hasCuts",
        !call.algebra().cuts().isEmpty() && !call.relaxed(),
        "size",
        String.format(
            Locale.ROOT,
            "/* variables= */ %dL, /* rows= */ %dL, /* nonZeros= */ %dL",
            size.variables(),
            size.rows(),
            size.nonZeros()));
  }

  private static String render(Snippet snippet, STGroup templates) {
    StringWriter text = new StringWriter();
    try {
      snippet.instantiate(templates).write(new AutoIndentWriter(text, "\n"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static STGroup group(String file) {
    return new STGroupFile(requireNonNull(JavaEmitter.class.getResource(file)));
  }

  private static List<String> optionCalls(SolveOptions options, Imports imports) {
    List<String> calls = new ArrayList<>();
    options
        .timeLimit()
        .ifPresent(
            limit ->
                calls.add(
                    "withTimeLimit("
                        + imports.use(Duration.class)
                        + (limit.toNanosPart() == 0
                            ? ".ofSeconds(" + limit.toSeconds()
                            : ".ofNanos(" + limit.toNanos())
                        + "L))"));
    if (options.gap() > 0) {
      calls.add("withGap(" + options.gap() + ")");
    }
    options.threads().ifPresent(count -> calls.add("withThreads(" + count + ")"));
    if (options.seed() > 0) {
      calls.add("withSeed(" + options.seed() + ")");
    }
    return calls;
  }
}
