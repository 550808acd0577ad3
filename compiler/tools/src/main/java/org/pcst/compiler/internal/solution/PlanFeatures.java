package org.pcst.compiler.internal.solution;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.pcst.compiler.internal.graph.Geography;
import org.pcst.compiler.internal.map.crs.ReferenceSystem;
import org.pcst.runtime.Cluster;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.Position;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Solution;

/** A network as a map holds it. A rule is a property only where it holds. */
final class PlanFeatures {
  /** A line, or a single point. */
  record Feature(List<Position> points, Map<String, Object> properties) {}

  private PlanFeatures() {}

  static List<Feature> links(Solution solution, Geography geography) {
    List<Feature> features = new ArrayList<>();
    for (int i = 0; i < solution.edges().size(); i++) {
      Edge edge = solution.edges().get(i);
      Link link = solution.links().get(i);
      Map<String, Object> properties =
          new TreeMap<>(Map.of("from", edge.from(), "to", edge.to(), "cost", edge.cost()));
      link.id().ifPresent(id -> properties.put("id", id));
      putIf(link.isExisting(), properties, "existing", true);
      putIf(link.isOneWay(), properties, "oneWay", true);
      putIf(!link.data().isEmpty(), properties, "data", link.data());
      features.add(new Feature(course(solution.problem(), edge, link, geography), properties));
    }
    return features;
  }

  /** Returns a link's points, from the end nearer its root. */
  static List<Position> course(Problem problem, Edge edge, Link link, Geography geography) {
    List<Position> points = new ArrayList<>(geography.bendsFrom(edge.from(), link));
    points.add(0, problem.node(edge.from()).position().orElseThrow());
    points.add(problem.node(edge.to()).position().orElseThrow());
    return points;
  }

  /** Returns every node, except the junctions of a map that the network does not pass. */
  static List<Feature> nodes(Solution solution, Geography geography) {
    Problem problem = solution.problem();
    Set<String> chosen = new HashSet<>(solution.nodes());
    Set<String> roots = new HashSet<>(solution.roots());
    Set<String> given = new HashSet<>(problem.roots());
    Map<String, List<String>> clusters = new HashMap<>();
    for (Cluster cluster : problem.clusters()) {
      for (String member : cluster.members()) {
        clusters.computeIfAbsent(member, unused -> new ArrayList<>()).add(cluster.name());
      }
    }
    List<Feature> features = new ArrayList<>();
    for (Node node : problem.nodes()) {
      String name = node.name();
      boolean junction = geography.junctions().contains(name);
      if (junction && !chosen.contains(name)) {
        continue;
      }
      Map<String, Object> properties = new TreeMap<>();
      properties.put("name", name);
      properties.put("connected", chosen.contains(name));
      properties.put("root", roots.contains(name));
      properties.put("profit", node.profit());
      properties.put("penalty", node.penalty());
      properties.put("cost", node.cost());
      properties.put("clusters", clusters.getOrDefault(name, List.of()));
      node.opening().ifPresent(opening -> properties.put("opening", opening));
      putIf(roots.contains(name) && !given.contains(name), properties, "opened", true);
      putIf(node.isForbidden(), properties, "forbidden", true);
      putIf(junction, properties, "junction", true);
      putIf(!node.data().isEmpty(), properties, "data", node.data());
      features.add(new Feature(List.of(node.position().orElseThrow()), properties));
    }
    return features;
  }

  /** Returns the system that a problem's positions are in, if they lie on the Earth or have one. */
  static Optional<ReferenceSystem> systemOf(Problem problem, Geography geography) {
    return Optional.ofNullable(geography.system())
        .filter(system -> !system.equals(ReferenceSystem.PLANE))
        .or(
            () ->
                problem.nodes().stream()
                        .allMatch(node -> node.position().filter(Position::geographic).isPresent())
                    ? Optional.of(ReferenceSystem.WGS84)
                    : Optional.empty());
  }

  private static void putIf(
      boolean holds, Map<String, Object> properties, String key, Object value) {
    if (holds) {
      properties.put(key, value);
    }
  }
}
