package org.pcst.compiler.internal.solution;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.pcst.runtime.Cluster;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.Position;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Solution;

/**
 * Writes a network's links, and every node, as GeoJSON. A rule is a property only where it holds.
 */
final class GeoJsonWriter {
  private final Solution solution;
  private final Problem problem;
  private final List<Object> features = new ArrayList<>();

  private GeoJsonWriter(Solution solution) {
    this.solution = solution;
    problem = solution.problem();
  }

  static void write(Solution solution, Writer out) throws IOException {
    GeoJsonWriter writer = new GeoJsonWriter(solution);
    for (int i = 0; i < solution.edges().size(); i++) {
      writer.addLink(solution.edges().get(i), solution.links().get(i));
    }
    writer.addNodes();
    out.write(
        JSON.std.asString(typed("FeatureCollection", Map.of("features", writer.features))) + "\n");
  }

  private void addLink(Edge edge, Link link) {
    Map<String, Object> properties =
        new TreeMap<>(Map.of("from", edge.from(), "to", edge.to(), "cost", edge.cost()));
    link.id().ifPresent(id -> properties.put("id", id));
    putIf(link.isExisting(), properties, "existing", true);
    putIf(link.isOneWay(), properties, "oneWay", true);
    putIf(!link.data().isEmpty(), properties, "data", link.data());
    add("LineString", List.of(point(edge.from()), point(edge.to())), properties);
  }

  private void addNodes() {
    Set<String> chosen = new HashSet<>(solution.nodes());
    Set<String> roots = new HashSet<>(solution.roots());
    Set<String> given = new HashSet<>(problem.roots());
    Map<String, List<String>> clusters = new HashMap<>();
    for (Cluster cluster : problem.clusters()) {
      for (String member : cluster.members()) {
        clusters.computeIfAbsent(member, unused -> new ArrayList<>()).add(cluster.name());
      }
    }
    for (Node node : problem.nodes()) {
      String name = node.name();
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
      putIf(!node.data().isEmpty(), properties, "data", node.data());
      add("Point", point(name), properties);
    }
  }

  private void add(String type, Object coordinates, Map<String, Object> properties) {
    Object geometry = typed(type, Map.of("coordinates", coordinates));
    features.add(typed("Feature", Map.of("geometry", geometry, "properties", properties)));
  }

  private List<Double> point(String node) {
    Position position = problem.node(node).position().orElseThrow();
    return List.of(position.x(), position.y());
  }

  /** Some readers want the type first. */
  private static Object typed(String type, Map<String, Object> members) {
    TreeMap<String, Object> object = new TreeMap<>(members);
    object.put("type", type);
    return object.descendingMap();
  }

  private static void putIf(
      boolean holds, Map<String, Object> properties, String key, Object value) {
    if (holds) {
      properties.put(key, value);
    }
  }
}
