package org.pcst.compiler.internal.report;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Solution;
import org.pcst.runtime.internal.report.RuleList;

/** What {@code map.js} draws. Links are pairs of positions among the nodes. */
final class MapData {
  /** The map's longer side, in the whole units that the page stores. */
  private static final double MAP_SIZE = 1e6;

  private final Solution solution;
  private final Problem problem;
  private final Set<String> chosen;
  private final List<Link> detailed;

  MapData(Solution solution) {
    this.solution = solution;
    problem = solution.problem();
    chosen = new HashSet<>(solution.nodes());
    detailed = RuleList.detailedLinks(problem);
  }

  /** Returns the legend's entries for the rules that the problem has: a style, and its meaning. */
  Map<String, String> legend() {
    Map<String, String> legend = new LinkedHashMap<>();
    if (problem.hasOpenings()) {
      legend.put("opened", "opened");
    }
    if (detailed.stream().anyMatch(Link::isExisting)) {
      legend.put("existing", "existing link, bold if used");
    }
    if (detailed.stream().anyMatch(Link::isOneWay)) {
      legend.put("arc", "one way");
    }
    if (detailed.stream().anyMatch(Link::isForbidden)
        || problem.nodes().stream().anyMatch(Node::isForbidden)) {
      legend.put("forbidden", "forbidden");
    }
    return legend;
  }

  /** Returns the map's data, in columns. */
  Map<String, Object> network(Placement placement) {
    double left = Arrays.stream(placement.x).min().orElse(0);
    double top = Arrays.stream(placement.y).max().orElse(0);
    double extent =
        Math.max(
            1e-12,
            Math.max(
                Arrays.stream(placement.x).max().orElse(0) - left,
                top - Arrays.stream(placement.y).min().orElse(0)));
    Map<String, Object> data = new LinkedHashMap<>();
    data.put(
        "x",
        Arrays.stream(placement.x)
            .mapToInt(x -> (int) Math.round((x - left) / extent * MAP_SIZE))
            .toArray());
    data.put(
        "y",
        Arrays.stream(placement.y)
            .mapToInt(y -> (int) Math.round((top - y) / extent * MAP_SIZE))
            .toArray());
    data.put("kilometres", placement.kilometres * extent / MAP_SIZE);
    Set<String> given = new HashSet<>(problem.roots());
    data.put("roots", positions(problem.roots().stream()));
    data.put("opened", positions(solution.roots().stream().filter(root -> !given.contains(root))));
    data.put(
        "forbidden", positions(problem.nodes().stream().filter(Node::isForbidden).map(Node::name)));
    data.put("notes", notes(problem.nodes(), MapData::note));
    data.put("name", column(Node::name));
    data.put("profit", column(Node::profit));
    data.put("penalty", column(Node::penalty));
    data.put("cost", column(Node::cost));
    data.put("required", column(node -> node.isRequired() ? 1 : 0));
    data.put("connected", column(node -> chosen.contains(node.name()) ? 1 : 0));
    addLinks(data);
    data.put(
        "clusters",
        IntStream.range(0, problem.clusters().size())
            .mapToObj(
                c ->
                    List.of(
                        problem.clusters().get(c).name(),
                        Page.colour(c),
                        problem.clusters().get(c).members().stream()
                            .map(problem::indexOf)
                            .toList()))
            .toList());
    return data;
  }

  private List<Object> column(Function<Node, Object> value) {
    return problem.nodes().stream().map(value).toList();
  }

  private void addLinks(Map<String, Object> data) {
    data.put("edges", ends(problem.edges().stream(), Edge::from, Edge::to));
    data.put("tree", ends(solution.edges().stream(), Edge::from, Edge::to));
    data.put("treeCost", solution.edges().stream().map(Edge::cost).toList());
    data.put("treeNotes", notes(solution.links(), MapData::note));
    data.put("built", ends(solution.links(), link -> !link.isExisting()));
    data.put("kept", ends(solution.links(), Link::isExisting));
    data.put("treeArcs", ends(solution.links(), Link::isOneWay));
    data.put("existing", ends(detailed, link -> link.isExisting() && !link.isForbidden()));
    data.put("arcs", ends(detailed, link -> link.isOneWay() && !link.isForbidden()));
    data.put("closed", ends(detailed, Link::isForbidden));
  }

  private int[] ends(List<Link> links, Predicate<Link> wanted) {
    return ends(links.stream().filter(wanted), Link::from, Link::to);
  }

  private <T> int[] ends(Stream<T> links, Function<T, String> from, Function<T, String> to) {
    return links
        .flatMapToInt(
            link ->
                IntStream.of(problem.indexOf(from.apply(link)), problem.indexOf(to.apply(link))))
        .toArray();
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
            link.id().orElse(""),
            link.isExisting() ? "existing" : "",
            link.isRequired() ? "required" : "",
            link.isOneWay() ? "one way" : ""),
        numbers(link.data()));
  }

  private static Stream<String> note(Node node) {
    return Stream.concat(
        Stream.of(
            node.opening().map(cost -> "opening " + Page.number(cost)).orElse(""),
            node.maxDegree().isPresent() ? "maxDegree " + node.maxDegree().getAsInt() : "",
            node.isLeaf() ? "leaf" : ""),
        numbers(node.data()));
  }

  private static Stream<String> numbers(Map<String, BigDecimal> data) {
    return data.entrySet().stream()
        .map(number -> number.getKey() + " " + Page.number(number.getValue()));
  }
}
