package org.pcst.compiler.internal.method;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.names.Overrides;
import org.pcst.compiler.internal.names.Parameters;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.syntax.ModelSyntax;
import org.pcst.compiler.internal.syntax.Statement;
import org.pcst.compiler.internal.typing.Formulations;
import org.pcst.runtime.DualMethod;

/**
 * What may be set between the braces of a {@code solve with} line.
 *
 * @param usual the default, if it is a constant of a dual method
 */
public record MethodOption(String name, @Nullable Double usual) {
  /** Resolves a line in a model, and returns the options that its method asked for. */
  public static List<MethodOption> of(
      Statement.Solve line, ModelSyntax model, Parameters parameters, Formulations formulations) {
    ModelSyntax withLine =
        new ModelSyntax(
            model.source(), Stream.concat(Stream.of(line), model.statements().stream()).toList());
    MethodResolver resolver =
        new MethodResolver(withLine, Overrides.NONE, parameters, formulations, new Diagnostics());
    Map<String, Double> constants =
        resolver.resolve(null) instanceof MethodCall.OfRuntime call
            ? call.arguments().stream()
                .filter(DualMethod.class::isInstance)
                .map(dual -> ((DualMethod) dual).constants())
                .findFirst()
                .orElse(Map.of())
            : Map.of();
    return resolver.optionNames().stream()
        .map(name -> new MethodOption(name, constants.get(name)))
        .toList();
  }
}
