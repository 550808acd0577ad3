package org.pcst.compiler.internal.check;

import java.util.List;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.Auto;
import org.pcst.runtime.Solver;

/** The methods that are classes of the runtime, and how a line configures each. */
final class RuntimeMethods {
  static final List<Catalogue.Entry> ENTRIES =
      List.of(
          new Catalogue.Entry(
              "auto", "exact", "Reductions, dual ascent and branch-and-cut. The default."));

  private RuntimeMethods() {}

  static List<String> names() {
    return ENTRIES.stream().map(Catalogue.Entry::name).toList();
  }

  static MethodCall resolve(MethodRequest request) {
    request.rejectRelaxed();
    request.rejectArguments();
    Span span = request.line().method().span();
    return request
        .solver()
        .map(
            solver ->
                new MethodCall.OfRuntime(
                    new Auto().on(solver),
                    "new %s().on(%s." + solver + ")",
                    List.of(Auto.class, Solver.class),
                    span))
        .orElseGet(
            () -> new MethodCall.OfRuntime(new Auto(), "new %s()", List.of(Auto.class), span));
  }
}
