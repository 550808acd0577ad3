package org.pcst.compiler.internal.maven;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.maven.plugin.MojoFailureException;
import org.codehaus.plexus.build.BuildContext;
import org.pcst.compiler.internal.Compilation;
import org.pcst.compiler.internal.ModelCompiler;
import org.pcst.compiler.internal.names.Overrides;
import org.pcst.compiler.internal.source.Diagnostic;
import org.pcst.compiler.internal.source.SourceFiles;
import org.pcst.compiler.internal.source.Span;

/** A goal that loads the models itself, and reports to the log and to the IDE. */
abstract class CheckingMojo extends ModelsMojo {
  final BuildContext context;

  private int errors;

  CheckingMojo(BuildContext context) {
    this.context = context;
  }

  /** Loads every model, whatever becomes of the others, and reports what is wrong with each. */
  @SuppressWarnings("deprecation") // m2e reads markers through this call.
  final List<Compilation> load() throws MojoFailureException {
    errors = 0;
    List<Compilation> compilations = new ArrayList<>();
    paramsByModel(models())
        .forEach(
            (file, own) ->
                compilations.add(
                    ModelCompiler.loadForJava(
                        file,
                        new Overrides(own, with, on, false, UnaryOperator.identity()),
                        SourceFiles.Store.DISK)));
    // Models may share a data file, so all old markers go before any new one is set.
    compilations.forEach(
        one -> one.inputs().forEach(input -> context.removeMessages(input.toFile())));
    compilations.forEach(one -> report(one.diagnostics(), one.inputs().get(0)));
    return compilations;
  }

  @SuppressWarnings("deprecation") // m2e reads markers through this call.
  final void report(List<Diagnostic> diagnostics, Path model) {
    for (Diagnostic diagnostic : diagnostics) {
      boolean error = diagnostic.code().isError();
      errors += error ? 1 : 0;
      Diagnostic marker = diagnostic.inEditor();
      Span span = marker.span();
      Path file = span.source().path();
      context.addMessage(
          (file == null ? model : file).toFile(),
          file == null ? 1 : span.line(),
          file == null ? 1 : span.column(),
          marker.message() + " (" + marker.hint() + ")",
          error ? BuildContext.SEVERITY_ERROR : BuildContext.SEVERITY_WARNING,
          null);
      diagnostic.render().lines().forEach(error ? getLog()::error : getLog()::warn);
    }
  }

  final void failOnErrors() throws MojoFailureException {
    if (errors > 0) {
      throw new MojoFailureException(
          "The PCST models have " + errors + (errors == 1 ? " error" : " errors") + "; see above.");
    }
  }
}
