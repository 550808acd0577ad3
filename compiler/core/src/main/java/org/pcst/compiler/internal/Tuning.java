package org.pcst.compiler.internal;

import org.pcst.compiler.internal.algebra.Algebra;
import org.pcst.compiler.internal.method.MethodCall;
import org.pcst.compiler.internal.names.Parameters;
import org.pcst.compiler.internal.names.Resolutions;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.syntax.ModelSyntax;
import org.pcst.compiler.internal.typing.Formulations;
import org.pcst.compiler.internal.typing.Vocabulary;
import org.pcst.runtime.internal.model.ParamTable;
import org.pcst.runtime.internal.model.Recipe;

/**
 * What lets a generated class take other params.
 *
 * @param method the model's, with the params as names in its algebra
 */
public record Tuning(ParamTable params, Recipe recipe, MethodCall method) {
  /** Checks the algebra once more, this time without putting the params' values in. */
  static Tuning of(ModelSyntax syntax, Vocabulary model, MethodCall method, Diagnostics graphs) {
    Parameters parameters = model.parameters();
    Algebra folded = method.algebra();
    MethodCall open = method;
    if (folded != null && folded.isUsers() && !parameters.names().isEmpty()) {
      int errorsBefore = graphs.errorCount();
      Diagnostics faults = new Diagnostics();
      Vocabulary names = new Vocabulary(parameters, model.graph(), Resolutions.IGNORED, true);
      Algebra algebra = new Formulations(syntax, names, faults).again(folded.name(), method.span());
      if (algebra != null && !faults.hasErrors() && graphs.errorCount() == errorsBefore) {
        open = method.with(algebra);
      } else {
        // A line means something only with the values that its params have.
        parameters.fixThoseOfAlgebra();
      }
    }
    return new Tuning(parameters.table(), model.graph().recipe(), open);
  }
}
