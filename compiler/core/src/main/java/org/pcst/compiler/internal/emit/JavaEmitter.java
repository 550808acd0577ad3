package org.pcst.compiler.internal.emit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.pcst.compiler.internal.check.Model;
import org.pcst.compiler.internal.check.ModelChecker;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.CompiledModel;
import org.pcst.runtime.Method;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Solution;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.internal.model.ModelData;
import org.stringtemplate.v4.AutoIndentWriter;
import org.stringtemplate.v4.ST;
import org.stringtemplate.v4.STGroupFile;

/** Emits one class for a model, and a resource with its data, since a method holds only 64 KB. */
public final class JavaEmitter {
  private final STGroupFile templates =
      new STGroupFile(requireNonNull(JavaEmitter.class.getResource("runtime.stg")));
  private final Map<String, Source> emitted = new HashMap<>();

  /** Returns a model's files; none, after an error, if its class cannot have its name. */
  public List<GeneratedFile> emit(Model model, String packageName, Diagnostics diagnostics) {
    String fileName = model.source().name();
    String className =
        JavaNames.className(
            model.problem().name(),
            JavaNames.className(ModelChecker.defaultName(fileName), "Model"));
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
    model.places().forEach((rule, span) -> places.put(rule, withoutFolder(span.toString())));
    return List.of(
        new GeneratedFile(base + ".java", source(model, packageName, className).getBytes(UTF_8)),
        new GeneratedFile(base + ".pcstdata", new ModelData(model.problem(), places).toBytes()));
  }

  private String source(Model model, String packageName, String className) {
    Imports imports = new Imports(className);
    Map<String, String> types = new HashMap<>();
    for (Class<?> type :
        List.of(
            CompiledModel.class,
            Method.class,
            Problem.class,
            Solution.class,
            SolveOptions.class,
            String.class)) {
      types.put(type.getSimpleName(), imports.use(type));
    }
    Problem problem = model.problem();
    ST template = templates.getInstanceOf("modelClass");
    template.add("file", JavaNames.comment(withoutFolder(model.source().name())));
    template.add("package", packageName.isEmpty() ? null : packageName);
    template.add("class", className);
    template.add("title", JavaNames.comment(problem.name()));
    template.add(
        "size", problem.nodes().size() + " nodes and " + problem.edges().size() + " edges");
    template.add("type", types);
    template.add(
        "method", "new " + imports.use(model.method().type()) + model.method().arguments());
    template.add("options", optionCalls(model.options(), imports));
    template.add("imports", imports.list());
    StringWriter text = new StringWriter();
    try {
      template.write(new AutoIndentWriter(text, "\n"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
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
                        + (limit.getNano() == 0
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

  /** Generated files must not depend on where the project is checked out. */
  private static String withoutFolder(String path) {
    return path.replaceFirst("^.*[/\\\\]", "");
  }
}
