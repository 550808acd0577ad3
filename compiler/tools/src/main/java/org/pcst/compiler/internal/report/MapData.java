package org.pcst.compiler.internal.report;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleToLongFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.pcst.compiler.internal.Model;
import org.pcst.runtime.Cluster;
import org.pcst.runtime.Conflict;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.Obstacle;
import org.pcst.runtime.Position;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Solution;
import org.pcst.runtime.internal.report.RuleList;

/** What {@code plan.js} reads: a problem and its network, in columns by node and by link. */
final class MapData {
  /** The map's longer side, in the whole units that the page stores. */
  private static final double MAP_SIZE = 1e7;

  /** Beyond both of these, the links that are not built would only grey the map. */
  private static final int MAX_LINKS_PER_NODE = 12;

  private static final int MAX_LINKS = 5000;

  private final Model model;
  private final Solution solution;
  private final Problem problem;
  private final Sites sites;
  private final Placement placement;
  private final boolean dense;
  private final List<Link> links;
  private final Map<String, Object> columns = new LinkedHashMap<>();

  MapData(Model model, Solution solution, Sites sites, Placement placement) {
    this.model = model;
    this.solution = solution;
    this.sites = sites;
    this.placement = placement;
    problem = model.problem();
    dense =
        problem.edges().size() > Math.max(MAX_LINKS, MAX_LINKS_PER_NODE * problem.nodes().size());
    links =
        dense
            ? Stream.concat(
                    solution.links().stream(),
                    RuleList.detailedLinks(problem).stream()
                        .filter(
                            link -> link.isExisting() || link.isForbidden() || link.isRequired()))
                .distinct()
                .toList()
            : problem.links();
  }

  /** Returns the legend's entries for what the map has: a style, and its meaning. */
  Map<String, String> legend() {
    Map<String, String> legend = new LinkedHashMap<>();
    boolean solved = solution.objective().isPresent();
    if (!problem.roots().isEmpty()) {
      legend.put("root", "root");
    }
    if (solution.roots().size() > problem.roots().size()) {
      legend.put("opened", "opened as a root");
    }
    if (solved) {
      legend.put("in", "connected");
    }
    legend.put("out", solved ? "left out" : "site");
    if (solved) {
      legend.put("built", "link built");
    }
    if (!dense) {
      legend.put("unused", solved ? "link not built" : "link");
    }
    if (links.stream().anyMatch(Link::isExisting)) {
      legend.put("existing", "existing link, bold if used");
    }
    if (links.stream().anyMatch(Link::isOneWay)) {
      legend.put("arc", "one way");
    }
    if (links.stream().anyMatch(Link::isForbidden)
        || problem.nodes().stream().anyMatch(Node::isForbidden)) {
      legend.put("forbidden", "forbidden");
    }
    if (conflict().findAny().isPresent()) {
      legend.put("blamed", "in the conflict");
    }
    return legend;
  }

  List<String> remarks() {
    boolean profits = problem.nodes().stream().anyMatch(node -> node.profit().signum() > 0);
    boolean sized =
        IntStream.range(0, problem.nodes().size())
                .filter(sites::has)
                .mapToObj(problem.nodes()::get)
                .map(profits ? Node::profit : Node::penalty)
                .distinct()
                .limit(2)
                .count()
            > 1;
    return Stream.of(
            !sized ? "" : profits ? "Size shows profit." : "Size shows the penalty.",
            problem.clusters().isEmpty() ? "" : "Colour shows the cluster.",
            placement.computed ? "The model has no coordinates, so the places mean nothing." : "",
            placement.guessed == 0
                ? ""
                : "A node without coordinates is drawn beside its neighbours.",
            dense ? "The links that are not built are too many to draw." : "")
        .filter(remark -> !remark.isEmpty())
        .toList();
  }

  Map<String, Object> columns() {
    addShapes();
    addNodes();
    addLinks();
    addNetwork();
    return columns;
  }

  private void addShapes() {
    double left = Arrays.stream(placement.x).min().orElse(0);
    double top = Arrays.stream(placement.y).max().orElse(0);
    double extent =
        Math.max(
            Arrays.stream(placement.x).max().orElse(0) - left,
            top - Arrays.stream(placement.y).min().orElse(0));
    double unit = (extent > 0 ? extent : 1) / MAP_SIZE;
    DoubleToLongFunction across = x -> Math.round((x - left) / unit);
    DoubleToLongFunction down = y -> Math.round((top - y) / unit);
    columns.put("x", Arrays.stream(placement.x).mapToLong(across).toArray());
    columns.put("y", Arrays.stream(placement.y).mapToLong(down).toArray());
    columns.put("kilometres", placement.kilometres(model.geography()) * unit);
    Map<String, long[]> bends = new LinkedHashMap<>();
    for (int i = 0; i < links.size() && !placement.computed; i++) {
      List<Position> points = model.geography().bendsFrom(links.get(i).from(), links.get(i));
      if (!points.isEmpty()) {
        bends.put(
            Integer.toString(i),
            points.stream()
                .flatMapToLong(
                    point ->
                        LongStream.of(
                            across.applyAsLong(placement.across(point)),
                            down.applyAsLong(point.y())))
                .toArray());
      }
    }
    columns.put("bends", bends);
  }

  private void addNodes() {
    List<Node> nodes = problem.nodes();
    Set<String> junctions = model.geography().junctions();
    columns.put("name", column(node -> junctions.contains(node.name()) ? "" : node.name()));
    columns.put("junctions", where(nodes, node -> junctions.contains(node.name())));
    columns.put("sites", IntStream.range(0, nodes.size()).filter(sites::has).toArray());
    columns.put("roots", positions(problem.roots().stream()));
    columns.put("required", where(nodes, Node::isRequired));
    columns.put("forbidden", where(nodes, Node::isForbidden));
    columns.put("profit", column(Node::profit));
    columns.put("penalty", column(Node::penalty));
    columns.put("cost", column(Node::cost));
    columns.put("opening", column(node -> node.opening().orElse(BigDecimal.ZERO)));
    columns.put("notes", notes(nodes, MapData::note));
    List<Cluster> clusters = problem.clusters();
    columns.put(
        "clusters",
        IntStream.range(0, clusters.size())
            .mapToObj(
                c ->
                    List.of(
                        clusters.get(c).name(),
                        Page.colour(c),
                        positions(clusters.get(c).members().stream())))
            .toList());
  }

  private void addLinks() {
    columns.put("from", positions(links.stream().map(Link::from)));
    columns.put("to", positions(links.stream().map(Link::to)));
    columns.put("existing", where(links, link -> link.isExisting() && !link.isForbidden()));
    columns.put("arcs", where(links, link -> link.isOneWay() && !link.isForbidden()));
    columns.put("closed", where(links, Link::isForbidden));
  }

  private void addNetwork() {
    List<Link> used = solution.links();
    Map<Link, Integer> numbers = new HashMap<>();
    used.forEach(link -> numbers.put(link, -1));
    IntStream.range(0, links.size()).forEach(i -> numbers.replace(links.get(i), i));
    Set<String> given = new HashSet<>(problem.roots());
    columns.put("solved", solution.objective().isPresent());
    columns.put("connected", positions(solution.nodes().stream()));
    columns.put(
        "opened", positions(solution.roots().stream().filter(root -> !given.contains(root))));
    columns.put("used", used.stream().map(numbers::get).toList());
    columns.put("usedFrom", positions(solution.edges().stream().map(Edge::from)));
    columns.put("usedCost", used.stream().map(Link::cost).toList());
    columns.put(
        "usedMetres",
        used.stream()
            .map(link -> Math.round(1e4 * Figures.kilometres(model, link)) / 10.0)
            .toList());
    columns.put("usedId", notes(used, link -> link.id().stream()));
    columns.put("usedNotes", notes(used, MapData::note));
    Set<Link> blamed = conflict().flatMap(rule -> rule.link().stream()).collect(Collectors.toSet());
    columns.put("blamedNodes", positions(conflict().flatMap(rule -> rule.node().stream())));
    columns.put("blamedLinks", where(links, blamed::contains));
  }

  /** Returns the rules of a smallest conflict that have a place on the map. */
  private Stream<Obstacle> conflict() {
    return solution.conflict().filter(Conflict::isSmallest).stream()
        .flatMap(conflict -> conflict.rules().stream())
        .filter(rule -> rule.node().isPresent() || rule.link().isPresent());
  }

  private List<Object> column(Function<Node, Object> value) {
    return problem.nodes().stream().map(value).toList();
  }

  private static <T> int[] where(List<T> parts, Predicate<T> wanted) {
    return IntStream.range(0, parts.size()).filter(i -> wanted.test(parts.get(i))).toArray();
  }

  private int[] positions(Stream<String> nodes) {
    return nodes.mapToInt(problem::indexOf).toArray();
  }

  /** Returns by position the notes that are not empty. */
  private static <T> Map<String, String> notes(List<T> parts, Function<T, Stream<String>> words) {
    Map<String, String> notes = new LinkedHashMap<>();
    for (int i = 0; i < parts.size(); i++) {
      String note =
          words
              .apply(parts.get(i))
              .filter(word -> !word.isEmpty())
              .collect(Collectors.joining(", "));
      if (!note.isEmpty()) {
        notes.put(Integer.toString(i), note);
      }
    }
    return notes;
  }

  private static Stream<String> note(Link link) {
    return Stream.concat(
        Stream.of(
            link.isExisting() ? "existing" : "",
            link.isRequired() ? "required" : "",
            link.isOneWay() ? "one way" : ""),
        numbers(link.data()));
  }

  private static Stream<String> note(Node node) {
    return Stream.concat(
        Stream.of(
            node.maxDegree().isPresent() ? "maxDegree " + node.maxDegree().getAsInt() : "",
            node.isLeaf() ? "leaf" : ""),
        numbers(node.data()));
  }

  private static Stream<String> numbers(Map<String, BigDecimal> data) {
    return data.entrySet().stream()
        .map(number -> number.getKey() + " " + Numbers.amount(number.getValue()));
  }
}
