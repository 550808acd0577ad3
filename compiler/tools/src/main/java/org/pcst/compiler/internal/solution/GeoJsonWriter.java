package org.pcst.compiler.internal.solution;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pcst.compiler.internal.graph.Geography;
import org.pcst.compiler.internal.map.crs.ReferenceSystem;
import org.pcst.compiler.internal.map.crs.Transform;
import org.pcst.runtime.Solution;

/** Writes a network as GeoJSON: in WGS 84, unless it is not known where its plane lies. */
final class GeoJsonWriter {
  private GeoJsonWriter() {}

  static void write(Solution solution, Geography geography, Writer out) throws IOException {
    Transform transform =
        PlanFeatures.systemOf(solution.problem(), geography)
            .filter(ReferenceSystem::isOnEarth)
            .map(system -> Transform.between(system, ReferenceSystem.WGS84))
            .orElse(Transform.NONE);
    List<Object> features = new ArrayList<>();
    for (PlanFeatures.Feature link : PlanFeatures.links(solution, geography)) {
      features.add(feature("LineString", points(link, transform), link));
    }
    for (PlanFeatures.Feature node : PlanFeatures.nodes(solution, geography)) {
      features.add(feature("Point", points(node, transform).get(0), node));
    }
    Map<String, Object> members = new HashMap<>(Map.of("features", features));
    if (!geography.credits().isEmpty()) {
      members.put("attribution", String.join("; ", geography.credits()));
    }
    out.write(JSON.std.asString(typed("FeatureCollection", members)) + "\n");
  }

  private static List<double[]> points(PlanFeatures.Feature feature, Transform transform)
      throws IOException {
    List<double[]> points =
        feature.points().stream().map(at -> transform.apply(at.x(), at.y())).toList();
    if (!points.stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
      throw new IOException("a point has no place in WGS 84; check the model's `crs`");
    }
    return points;
  }

  private static Object feature(String type, Object coordinates, PlanFeatures.Feature feature) {
    Object geometry = typed(type, Map.of("coordinates", coordinates));
    return typed("Feature", Map.of("geometry", geometry, "properties", feature.properties()));
  }

  /** Some readers want the type first. */
  private static Object typed(String type, Map<String, Object> members) {
    TreeMap<String, Object> object = new TreeMap<>(members);
    object.put("type", type);
    return object.descendingMap();
  }
}
