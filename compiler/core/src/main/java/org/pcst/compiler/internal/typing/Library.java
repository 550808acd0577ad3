package org.pcst.compiler.internal.typing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pcst.compiler.internal.algebra.Algebra;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.ModelParser;
import org.pcst.compiler.internal.syntax.ModelSyntax;
import org.pcst.compiler.internal.syntax.Statement;

/** The formulations in {@code models/formulations}, which are parsed on first use. */
public final class Library {
  /** The thesis's formulations, in its order of families. */
  public static final List<String> FORMULATIONS =
      List.of(
          "F1-MTZ",
          "F1-DL",
          "F1-RLT",
          "F2-P",
          "F2-PL0",
          "F2-PL1",
          "F2-PL2",
          "F2-RLT",
          "F3-MC",
          "F3-SC",
          "F3-SC-MTZ",
          "F3-SC-RLT",
          "UDCF",
          "EUDCF",
          "DCF",
          "EDCF",
          "DMST",
          "MSTF");

  /** What those extend, and a user's may. */
  public static final List<String> BASES =
      List.of("Selection", "Directed", "Undirected", "Arborescence");

  private static final String RULES = "formulations/Rules.pcst";
  private static final Map<String, ModelSyntax> PARSED = new ConcurrentHashMap<>();

  private Library() {}

  /** Returns a formulation or a base, whatever the letter case. */
  public static Optional<Statement.FormulationBlock> find(String name) {
    return Stream.concat(FORMULATIONS.stream(), BASES.stream())
        .filter(name::equalsIgnoreCase)
        .findFirst()
        .map(known -> blocks("formulations/" + known + ".pcst").get(0));
  }

  /** Returns the comment above a formulation, as one line. */
  public static String description(Statement.FormulationBlock block) {
    List<String> above =
        block
            .span()
            .source()
            .text()
            .substring(0, block.span().start())
            .lines()
            .map(String::strip)
            .collect(Collectors.toCollection(ArrayList::new));
    Collections.reverse(above);
    return above.stream()
        .takeWhile(line -> line.startsWith("//"))
        .map(line -> line.substring(2).strip())
        .reduce("", (below, line) -> (line + " " + below).strip());
  }

  /** Returns members that side constraints may need added. */
  static List<Statement> sideLayer(String name) {
    return blocks("side.pcst").stream()
        .filter(block -> block.name().text().equals(name))
        .findFirst()
        .orElseThrow()
        .members();
  }

  /** Returns the rows that the runtime adds to every formulation. No model can name them. */
  static Statement.FormulationBlock rules() {
    return blocks(RULES).get(0);
  }

  static boolean isInRules(Span span) {
    return holds(span) && span.source().name().equals(RULES);
  }

  /** Returns whether a place is in the library, rather than in a user's text. */
  public static boolean holds(Span span) {
    return PARSED.values().stream().anyMatch(syntax -> syntax.source() == span.source());
  }

  /** Returns the constraints that a user wrote, in a formulation or beside it. */
  public static List<Algebra.Rows> usersRows(Algebra algebra) {
    return algebra.rows().stream().filter(rows -> !holds(rows.span())).toList();
  }

  private static List<Statement.FormulationBlock> blocks(String resource) {
    return PARSED.computeIfAbsent(resource, Library::parse).all(Statement.FormulationBlock.class);
  }

  private static ModelSyntax parse(String resource) {
    try (InputStream in = requireNonNull(Library.class.getResourceAsStream(resource), resource)) {
      Diagnostics diagnostics = new Diagnostics();
      ModelSyntax syntax =
          new ModelParser(
                  new Source(resource, null, new String(in.readAllBytes(), UTF_8)), diagnostics)
              .model();
      if (diagnostics.hasErrors()) {
        throw new IllegalStateException(diagnostics.sorted().get(0).render());
      }
      return syntax;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
