package org.pcst.compiler.internal.solution;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVPrinter;
import org.pcst.compiler.internal.Model;
import org.pcst.compiler.internal.graph.Geography;
import org.pcst.compiler.internal.map.ShapeText;
import org.pcst.compiler.internal.map.crs.ReferenceSystem;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Link;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Solution;
import org.pcst.runtime.internal.AtomicFiles;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.report.RuleList;

/** Writes a tree in a format that other tools read. Users' names stay text in each. */
public final class SolutionWriter {
  /** The formats, by file extension. */
  public enum Format {
    CSV,
    GEOJSON,
    GPKG,
    DOT,
    SOL
  }

  private final Solution solution;
  private final Problem problem;
  private final Writer out;

  private SolutionWriter(Solution solution, Writer out) {
    this.solution = solution;
    this.out = out;
    problem = solution.problem();
  }

  /** Returns why a problem's solutions cannot be written in a format, if they cannot. */
  public static Optional<String> obstacle(Problem problem, Format format) {
    return problem.nodes().stream()
        .filter(
            node ->
                (format == Format.GEOJSON || format == Format.GPKG) && node.position().isEmpty())
        .findFirst()
        .map(
            node ->
                (format == Format.GPKG ? "a GeoPackage" : "GeoJSON")
                    + " needs coordinates, and node "
                    + Names.quote(node.name())
                    + " has none");
  }

  /** Returns what a reader of a model's solutions in a format would not expect, if anything. */
  public static Optional<String> caveat(Model model, Format format) {
    return format == Format.GEOJSON
            && PlanFeatures.systemOf(model.problem(), model.geography())
                .filter(ReferenceSystem::isOnEarth)
                .isEmpty()
        ? Optional.of(
            "its coordinates are those of a plane, and a map will take them as degrees; give the"
                + " data's `crs`, or write a .gpkg")
        : Optional.empty();
  }

  public static void write(Model model, Solution solution, Format format, Path file)
      throws IOException {
    Geography geography = model.geography();
    switch (format) {
      case CSV ->
          AtomicFiles.writeText(file, out -> new SolutionWriter(solution, out).csv(geography));
      case GEOJSON ->
          AtomicFiles.writeText(file, out -> GeoJsonWriter.write(solution, geography, out));
      case GPKG -> GeoPackageWriter.write(solution, geography, file);
      case DOT -> AtomicFiles.writeText(file, out -> new SolutionWriter(solution, out).dot());
      case SOL -> AtomicFiles.writeText(file, out -> DimacsWriter.write(model, solution, out));
    }
  }

  /** A node that is a tree by itself has a row without a {@code to}. */
  private void csv(Geography geography) throws IOException {
    List<Link> detailed = RuleList.detailedLinks(problem);
    Map<String, BiFunction<Edge, Link, String>> extras = new LinkedHashMap<>();
    if (detailed.stream().anyMatch(link -> link.id().isPresent())) {
      extras.put("id", (edge, link) -> Spreadsheet.text(link.id().orElse("")));
    }
    if (detailed.stream().anyMatch(Link::isExisting)) {
      extras.put("existing", (edge, link) -> link.isExisting() ? "yes" : "no");
    }
    if (!(geography.bends().isEmpty() && geography.junctions().isEmpty())
        && obstacle(problem, Format.GEOJSON).isEmpty()) {
      extras.put(
          "WKT", (edge, link) -> ShapeText.of(PlanFeatures.course(problem, edge, link, geography)));
    }
    CSVPrinter rows = Spreadsheet.printer(out);
    rows.printRecord(Stream.concat(Stream.of("from", "to", "cost"), extras.keySet().stream()));
    Set<String> alone = new LinkedHashSet<>(solution.nodes());
    for (int i = 0; i < solution.edges().size(); i++) {
      Edge edge = solution.edges().get(i);
      Link link = solution.links().get(i);
      rows.printRecord(
          Stream.concat(
              Stream.of(
                  Spreadsheet.text(edge.from()),
                  Spreadsheet.text(edge.to()),
                  Decimals.text(edge.cost())),
              extras.values().stream().map(cell -> cell.apply(edge, link))));
      alone.remove(edge.from());
      alone.remove(edge.to());
    }
    for (String node : alone) {
      rows.printRecord(
          Stream.concat(
              Stream.of(Spreadsheet.text(node)),
              Collections.nCopies(2 + extras.size(), "").stream()));
    }
  }

  private void dot() throws IOException {
    Set<String> roots = new HashSet<>(solution.roots());
    out.write("graph " + dotString(problem.name()) + " {\n");
    for (String node : solution.nodes()) {
      out.write(
          "  "
              + dotString(node)
              + " [label="
              + dotLabel(node)
              + (roots.contains(node) ? ", shape=box" : "")
              + "];\n");
    }
    for (int i = 0; i < solution.edges().size(); i++) {
      Edge edge = solution.edges().get(i);
      Link link = solution.links().get(i);
      out.write(
          "  "
              + dotString(edge.from())
              + " -- "
              + dotString(edge.to())
              + " [label="
              + dotLabel(link.id().map(id -> id + ": ").orElse("") + Decimals.text(edge.cost()))
              + (link.isExisting() ? ", style=dashed" : "")
              + (link.isOneWay() ? ", dir=forward" : "")
              + "];\n");
    }
    out.write("}\n");
  }

  /** In a label, Graphviz reads an ampersand as the start of an entity. */
  private static String dotLabel(String text) {
    return dotString(text.replace("&", "&amp;"));
  }

  private static String dotString(String text) {
    return '"'
        + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n").replace("\r", "\\r")
        + '"';
  }
}
