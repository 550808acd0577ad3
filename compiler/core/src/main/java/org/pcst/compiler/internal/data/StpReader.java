package org.pcst.compiler.internal.data;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.data.GraphFile.Mark.Kind;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.InputLimits;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.Span;
import org.pcst.runtime.Objective;

/** Reads SteinLib's {@code .stp} format, its DIMACS 11 extensions, and PACE's {@code .gr}. */
public final class StpReader {
  /** Sections and lines that change the problem in a way that a model cannot follow. */
  private static final Map<String, String> UNSUPPORTED =
      Map.of(
          "obstacles", "obstacles",
          "groups", "terminal groups",
          "fixed", "the fixed cost of a presolved instance");

  private static final Set<String> SECTIONS =
      Set.of("graph", "terminals", "profitablevertices", "maximumdegrees", "nodeweights");

  /** The lines that a file must not have outside those sections. */
  private static final Set<String> CONTENT =
      Set.of(
          "e",
          "a",
          "aa",
          "arcs",
          "t",
          "tp",
          "root",
          "rootp",
          "pv",
          "md",
          "nw",
          "budget",
          "hoplimit",
          "profitablevertices",
          "maximumdegrees",
          "nodeweights");

  private record Count(long value, Span span) {}

  private final Source source;
  private final Diagnostics diagnostics;
  private final Fields fields;
  private final CoordinateLines coordinates;
  private final List<GraphFile.Link> links = new ArrayList<>();
  private final StpValues values;
  private final List<GraphFile.Mark> marks = new ArrayList<>();
  private final Map<Kind, Span> firstMarks = new EnumMap<>(Kind.class);
  private final Map<String, Count> counts = new HashMap<>();
  private final Map<Kind, Integer> listedInOrder = new EnumMap<>(Kind.class);
  private final Map<String, GraphFile.Limit> limits = new HashMap<>();
  private final Set<String> refused = new HashSet<>();
  private GraphFile.@Nullable Mark root;
  private @Nullable Span costless;
  private int linkLines;
  private String section = "";
  private boolean hasTerminalSection;
  private boolean ended;

  private StpReader(Source source, Diagnostics diagnostics) {
    this.source = source;
    this.diagnostics = diagnostics;
    fields = new Fields(source);
    values = new StpValues(fields, diagnostics);
    coordinates = new CoordinateLines(fields, diagnostics);
  }

  /** Returns the graph, or null after an error. */
  public static @Nullable GraphFile read(Source source, Diagnostics diagnostics) {
    int errorsBefore = diagnostics.errorCount();
    StpReader reader = new StpReader(source, diagnostics);
    while (!reader.ended && reader.fields.nextLine()) {
      reader.line();
    }
    GraphFile graph = diagnostics.errorCount() > errorsBefore ? null : reader.finish();
    return diagnostics.errorCount() > errorsBefore ? null : graph;
  }

  private void line() {
    String keyword = fields.keyword(0);
    if (keyword.equals("section")) {
      section = fields.keyword(1);
      hasTerminalSection |= section.equals("terminals") || section.equals("profitablevertices");
      refuseIfUnsupported(section, 1);
      if (Set.of("arcs", "budget", "hoplimit").contains(section)) {
        malformed(fields.span(1), "there is no such section", "put its lines in SECTION Graph");
      }
    } else if (keyword.equals("end") && fields.count() == 1) {
      section = "";
    } else if (keyword.equals("eof") && fields.count() == 1) {
      ended = true;
    } else if (SECTIONS.contains(section)) {
      content(keyword);
    } else if (section.equals("coordinates")
        || (section.isEmpty() && CoordinateLines.isKeyword(keyword))) {
      coordinates.read();
    } else if (section.equals("presolve") && !fields.keyword(1).matches("0*\\.?0*")) {
      refuseIfUnsupported(keyword, 0);
    } else if (section.isEmpty() && !refuseIfUnsupported(keyword, 0) && CONTENT.contains(keyword)) {
      malformed(
          fields.line(),
          "this line is outside any section",
          "put it in SECTION Graph or SECTION Terminals");
    }
  }

  private void content(String keyword) {
    switch (keyword) {
      case "e" -> link();
      case "a", "aa" -> arc();
      case "t" -> terminal();
      case "tp" -> prize(Kind.PENALTY, "TP 7 12.5");
      case "pv" -> prize(Kind.PROFIT, "PV 7 12.5");
      case "nw" -> ofNextNode(Kind.COST);
      case "md" -> ofNextNode(Kind.MAX_DEGREE);
      case "budget", "hoplimit" -> limit(keyword);
      case "root", "rootp" -> root();
      case "nodes", "edges", "arcs", "terminals", "profitablevertices" -> count(keyword);
      default -> {
        if (!refuseIfUnsupported(keyword, 0)) {
          malformed(
              fields.span(0),
              "unknown line `" + fields.get(0) + "`",
              "the lines are Nodes, Edges, Arcs, E, A, Terminals, T, TP, Root, RootP, Budget,"
                  + " HopLimit, ProfitableVertices, PV, MD and NW");
        }
      }
    }
  }

  private void count(String keyword) {
    if (!values.hasFields(2, 2, fields.get(0) + " 50")) {
      return;
    }
    long value = StpValues.whole(fields.get(1));
    Count earlier = counts.put(keyword, new Count(value, fields.line()));
    if (value < 0) {
      malformed(
          fields.span(1),
          "expected a count, found `" + fields.get(1) + "`",
          "write a whole number");
    } else if (earlier != null) {
      diagnostics.duplicate("`" + fields.get(0) + "`", fields.line(), earlier.span());
    } else if (keyword.equals("nodes") && value > InputLimits.NODES) {
      InputLimits.report(
          diagnostics, fields.span(1), "nodes", InputLimits.NODES, "check the count");
    }
  }

  private void link() {
    if (values.hasFields(3, 4, "E 1 2 10")) {
      linkLines++;
      costless = costless == null && fields.count() == 3 ? fields.line() : costless;
      BigDecimal cost = fields.count() == 3 ? BigDecimal.ZERO : values.number(3, "the cost", false);
      links.add(new GraphFile.Link(node(1), node(2), cost, false, fields.line()));
    }
  }

  /** A fifth number is the cost the other way. If that is the same, the line is an edge. */
  private void arc() {
    if (values.hasFields(4, 5, "A 1 2 10")) {
      linkLines++;
      int from = node(1);
      int to = node(2);
      BigDecimal cost = values.number(3, "the cost", false);
      BigDecimal back = fields.count() == 5 ? values.number(4, "the cost", false) : null;
      boolean oneWay = back == null || back.compareTo(cost) != 0;
      links.add(new GraphFile.Link(from, to, cost, oneWay, fields.line()));
      if (oneWay && back != null) {
        links.add(new GraphFile.Link(to, from, back, true, fields.line()));
      }
    }
  }

  private void terminal() {
    if (fields.count() == 3) {
      mark(Kind.WEIGHT, node(1), values.number(2, "the weight", true));
    } else if (values.hasFields(2, 2, "T 7")) {
      mark(Kind.REQUIRED, node(1), BigDecimal.ZERO);
    }
  }

  private void prize(Kind kind, String example) {
    if (values.hasFields(3, 3, example)) {
      mark(kind, node(1), values.number(2, "the prize", false));
    }
  }

  /** Such lines list the nodes in order, unless they name theirs before the number. */
  private void ofNextNode(Kind kind) {
    if (values.hasFields(2, 3, fields.get(0) + " 3")) {
      int last = fields.count() - 1;
      mark(
          kind,
          last == 2 ? node(1) : listedInOrder.merge(kind, 1, Integer::sum),
          kind == Kind.COST ? values.number(last, "the weight", false) : values.count(last));
    }
  }

  private void mark(Kind kind, int node, BigDecimal value) {
    Span line = fields.line();
    firstMarks.putIfAbsent(kind, line);
    marks.add(new GraphFile.Mark(kind, node, value, line));
  }

  private void limit(String keyword) {
    if (values.hasFields(2, 2, fields.get(0) + " 5")) {
      BigDecimal value =
          keyword.equals("budget") ? values.number(1, "the budget", false) : values.count(1);
      GraphFile.Limit earlier = limits.put(keyword, new GraphFile.Limit(value, fields.line()));
      if (earlier != null) {
        diagnostics.duplicate("`" + fields.get(0) + "`", fields.line(), earlier.span());
      }
    }
  }

  private void root() {
    if (values.hasFields(2, 2, "Root 1")) {
      GraphFile.Mark named =
          new GraphFile.Mark(Kind.REQUIRED, node(1), BigDecimal.ZERO, fields.line());
      if (root != null && root.node() != named.node()) {
        diagnostics.duplicate("the root", named.span(), root.span());
      }
      root = named;
    }
  }

  private @Nullable GraphFile finish() {
    Count nodes = counts.get("nodes");
    if (nodes == null) {
      malformed(
          source.span(0, source.endOfLineAt(0)),
          "there is no `Nodes` line in a SECTION Graph",
          "this is not an .stp or PACE .gr Steiner file");
      return null;
    }
    Span weight = firstMarks.get(Kind.WEIGHT);
    Span profit = firstMarks.get(Kind.PROFIT);
    if (costless != null && weight == null) {
      malformed(costless, "this edge has no cost", "for example: E 1 2 10");
    }
    if (weight != null) {
      refuseBeside(weight, Kind.PENALTY, "TP");
      refuseBeside(weight, Kind.PROFIT, "PV");
      refuseBeside(weight, Kind.COST, "NW");
    }
    checkCounts(nodes.value());
    if (!hasTerminalSection && !ended && !section.isEmpty() && diagnostics.errorCount() == 0) {
      malformed(
          source.span(source.text().length(), source.text().length()),
          "the file ends inside a section, before any terminals",
          "it may be cut short; a whole file ends with END and EOF");
    }
    return new GraphFile(
        (int) nodes.value(),
        nodes.span(),
        links,
        marks,
        coordinates.ofNodes(nodes.value()),
        root,
        weight != null
            ? Objective.MAXIMIZE_NET
            : profit != null ? Objective.MAXIMIZE_PROFIT : Objective.MINIMIZE_COST,
        weight != null ? weight : profit != null ? profit : nodes.span(),
        limits.get("budget"),
        limits.get("hoplimit"));
  }

  private void refuseBeside(Span weight, Kind kind, String keyword) {
    Span other = firstMarks.get(kind);
    if (other != null) {
      malformed(
          weight,
          "a `T` line with a weight cannot be mixed with the `"
              + keyword
              + "` on "
              + other.seenFrom(weight),
          "use TP for a prize, and T without a number for a required node");
    }
  }

  /** Some published files count each edge in both directions, and RootP counts as a terminal. */
  private void checkCounts(long nodes) {
    Count edges = counts.get("edges");
    Count arcs = counts.get("arcs");
    if (edges != null && arcs != null) {
      counts.remove("arcs");
      counts.put("edges", new Count(edges.value() + arcs.value(), edges.span()));
    }
    checkCount("edges", linkLines, 2L * linkLines);
    checkCount("arcs", linkLines, 2L * linkLines);
    long terminals = marksOf(Kind.REQUIRED) + marksOf(Kind.PENALTY) + marksOf(Kind.WEIGHT);
    checkCount("terminals", terminals, terminals + (root == null ? 0 : 1));
    checkCount("profitablevertices", marksOf(Kind.PROFIT), marksOf(Kind.PROFIT));
    listedInOrder.forEach(
        (kind, listed) -> {
          if (listed != nodes) {
            malformed(
                requireNonNull(firstMarks.get(kind)),
                "there are " + listed + " lines like this for " + nodes + " nodes",
                "give one for each node, in order, or name the node before the number");
          }
        });
  }

  private long marksOf(Kind kind) {
    return marks.stream().filter(mark -> mark.kind() == kind).count();
  }

  private void checkCount(String kind, long found, long alsoRight) {
    Count declared = counts.get(kind);
    if (declared != null && declared.value() != found && declared.value() != alsoRight) {
      String message =
          "the file announces "
              + declared.value()
              + " "
              + (kind.equals("profitablevertices") ? "profitable vertices" : kind)
              + " and lists "
              + found;
      if (declared.value() > found) {
        malformed(
            declared.span(), message, "it may be cut short; if it is whole, correct the count");
      } else {
        diagnostics.report(
            Code.WRONG_COUNT,
            declared.span(),
            message,
            "all that are listed are used; correct the count");
      }
    }
  }

  private int node(int field) {
    long node = StpValues.whole(fields.get(field));
    Count nodes = counts.get("nodes");
    if (nodes == null) {
      counts.put("nodes", new Count(-1, fields.line()));
      malformed(
          fields.line(),
          "this line comes before the `Nodes` line",
          "state the number of nodes first");
    } else if (nodes.value() >= 0 && (node < 1 || node > nodes.value())) {
      malformed(
          fields.span(field),
          "there is no node `" + fields.get(field) + "`",
          "the nodes are numbered from 1 to " + nodes.value());
    }
    return (int) node;
  }

  private boolean refuseIfUnsupported(String keyword, int field) {
    String feature = UNSUPPORTED.get(keyword);
    if (feature != null && refused.add(feature)) {
      diagnostics.report(
          Code.UNSUPPORTED_GRAPH,
          fields.span(field),
          "`" + fields.get(field) + "` (" + feature + ") is not supported",
          "ignoring it would change the problem; state the problem as a .pcst model");
    }
    return feature != null;
  }

  private void malformed(Span span, String message, String hint) {
    diagnostics.report(Code.MALFORMED_GRAPH, span, message, hint);
  }
}
