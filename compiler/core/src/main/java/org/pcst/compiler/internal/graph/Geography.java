package org.pcst.compiler.internal.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.map.crs.ReferenceSystem;
import org.pcst.runtime.Link;
import org.pcst.runtime.Position;

/**
 * What a model's maps say beyond the problem.
 *
 * @param bends of each link that is not straight, the points between its {@code from} and its
 *     {@code to}
 * @param junctions the nodes that only joining and splitting lines made
 * @param kilometres the length of one unit of the plane, or 0 if that is not known
 * @param credits what must stand beside a picture of the data
 * @param system null if the model's files name none
 * @param roadside the nodes that a line passes through in place of a junction and a free spur, each
 *     with the name that the junction would have
 */
public record Geography(
    Map<Link, List<Position>> bends,
    Set<String> junctions,
    double kilometres,
    Set<String> credits,
    @Nullable ReferenceSystem system,
    Map<String, String> roadside) {
  public static final Geography NONE = new Geography(Map.of(), Set.of(), 0, Set.of());

  public Geography(
      Map<Link, List<Position>> bends,
      Set<String> junctions,
      double kilometres,
      Set<String> credits) {
    this(bends, junctions, kilometres, credits, null, Map.of());
  }

  /** Returns the points between a link's ends, starting next to the given end. */
  public List<Position> bendsFrom(String end, Link link) {
    List<Position> points = bends.getOrDefault(link, List.of());
    if (link.from().equals(end)) {
      return points;
    }
    List<Position> reversed = new ArrayList<>(points);
    Collections.reverse(reversed);
    return reversed;
  }
}
