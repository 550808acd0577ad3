package org.pcst.compiler.internal.method;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.ModelSyntax;
import org.pcst.compiler.internal.syntax.Name;
import org.pcst.compiler.internal.syntax.Statement;
import org.pcst.compiler.internal.typing.Formulations;

/** Warns when another method replaces a formulation that may state rules of the problem. */
final class DroppedConstraints {
  private DroppedConstraints() {}

  static void check(
      ModelSyntax syntax, Name chosen, Formulations formulations, Diagnostics diagnostics) {
    List<Statement.Solve> lines = syntax.all(Statement.Solve.class);
    if (lines.isEmpty() || diagnostics.hasErrors()) {
      return;
    }
    Name own = lines.get(0).method();
    List<Name> kept = formulations.usersConstraints(chosen.text());
    List<Name> dropped =
        formulations.usersConstraints(own.text()).stream()
            .filter(constraint -> !kept.contains(constraint))
            .toList();
    Optional<Span> objective = formulations.usersObjective(own.text());

    String part;
    String hint;
    if (!dropped.isEmpty()) {
      part =
          (dropped.size() == 1 ? "constraint " : "constraints ")
              + dropped.stream().map(Name::toString).collect(Collectors.joining(", "));
      hint = "write what every method must obey outside the formulation, as a side constraint";
    } else if (objective.isPresent()
        && !objective.equals(formulations.usersObjective(chosen.text()))
        && formulations.ownObjective().isEmpty()) {
      part = "objective";
      hint = "write the objective of every method outside the formulation";
    } else {
      return;
    }
    diagnostics.report(
        Code.DROPPED_CONSTRAINTS,
        own.span(),
        chosen.text()
            + " replaces "
            + own.text()
            + " and drops its "
            + part
            + ", so it may solve another problem",
        hint);
  }
}
