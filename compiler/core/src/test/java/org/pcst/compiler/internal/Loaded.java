package org.pcst.compiler.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.pcst.compiler.internal.names.Overrides;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostic;
import org.pcst.runtime.Problem;
import org.pcst.runtime.internal.Decimals;

/** A model with one data file, called {@code t}. */
record Loaded(Compilation compilation) {
  static Loaded of(String model, String table) {
    return of(model, table.getBytes(UTF_8));
  }

  static Loaded of(String model, byte[] file) {
    return new Loaded(
        Models.compile(Map.of("test.pcst", model.getBytes(UTF_8), "t", file), Overrides.NONE));
  }

  /** Returns the diagnostics about the file, without those on what the graph is good for. */
  List<Diagnostic> doubts() {
    return compilation.diagnostics().stream()
        .filter(one -> one.code().isError() || one.code().id().matches("W(0|5[01]).*"))
        .toList();
  }

  List<Code> codes() {
    return doubts().stream().map(Diagnostic::code).toList();
  }

  String messages() {
    return doubts().stream().map(Diagnostic::render).collect(Collectors.joining());
  }

  Problem problem() {
    return Models.valid(compilation).problem();
  }

  /** Asserts that the file drew no diagnostic. */
  Loaded clean() {
    assertThat(messages()).isEmpty();
    return this;
  }

  /** Returns the nodes with their penalties, as in {@code A=1 B=2}. */
  String penalties() {
    return problem().nodes().stream()
        .map(node -> node.name() + "=" + Decimals.text(node.penalty()))
        .collect(Collectors.joining(" "));
  }

  /** Returns the links with their costs, as in {@code A-B=1 B>C=2}. */
  String links() {
    return problem().links().stream()
        .map(
            link ->
                link.from()
                    + (link.isOneWay() ? ">" : "-")
                    + link.to()
                    + "="
                    + Decimals.text(link.cost()))
        .collect(Collectors.joining(" "));
  }
}
