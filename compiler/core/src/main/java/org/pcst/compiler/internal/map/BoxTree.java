package org.pcst.compiler.internal.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.shape.fractal.HilbertCode;

/**
 * A packed Hilbert R-tree (Kamel and Faloutsos, 1993) in flat arrays. JTS's own has no search for
 * the nearest item, and its STR tree takes an object for each box.
 */
final class BoxTree {
  private static final int FAN = 8;
  private static final int CURVE_LEVEL = 15;

  /** The nearest item so far, which several searches may improve on. */
  static final class Nearest {
    int item = -1;
    double distance = Double.POSITIVE_INFINITY;
  }

  private final int[] items;

  /**
   * By level from the items up, four numbers for each box: the least x and y, then the greatest.
   */
  private final List<double[]> levels = new ArrayList<>();

  BoxTree(int[] unsorted, IntFunction<Envelope> boxOf) {
    Envelope all = new Envelope();
    Arrays.stream(unsorted).forEach(item -> all.expandToInclude(boxOf.apply(item)));
    double cells =
        ((1 << CURVE_LEVEL) - 1)
            / Math.max(Double.MIN_NORMAL * 1e9, Math.max(all.getWidth(), all.getHeight()));
    long[] keys = new long[unsorted.length];
    Arrays.setAll(
        keys,
        i -> {
          Coordinate centre = boxOf.apply(unsorted[i]).centre();
          long code =
              HilbertCode.encode(
                  CURVE_LEVEL,
                  (int) ((centre.x - all.getMinX()) * cells),
                  (int) ((centre.y - all.getMinY()) * cells));
          return code << 32 | unsorted[i];
        });
    Arrays.sort(keys);
    items = Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
    double[] boxes = new double[4 * items.length];
    for (int i = 0; i < items.length; i++) {
      Envelope box = boxOf.apply(items[i]);
      boxes[4 * i] = box.getMinX();
      boxes[4 * i + 1] = box.getMinY();
      boxes[4 * i + 2] = box.getMaxX();
      boxes[4 * i + 3] = box.getMaxY();
    }
    for (levels.add(boxes); boxes.length > 4; levels.add(boxes)) {
      boxes = parents(boxes);
    }
  }

  /** Returns the longer side of the box around all items. */
  double extent() {
    double[] top = levels.get(levels.size() - 1);
    return Math.max(top[2] - top[0], top[3] - top[1]);
  }

  /** Visits the items whose boxes lie within a distance of another. */
  void within(Envelope box, double distance, IntConsumer visitor) {
    if (items.length > 0) {
      within(levels.size() - 1, 0, box, distance * distance, visitor);
    }
  }

  /**
   * Improves on the nearest item to something.
   *
   * @param box holds that thing
   */
  void nearest(Envelope box, IntToDoubleFunction distanceOfItem, Nearest best) {
    nearest(levels.size() - 1, 0, box, distanceOfItem, best);
  }

  private void within(int level, int node, Envelope box, double squared, IntConsumer visitor) {
    if (squaredGap(level, node, box) > squared) {
      return;
    }
    if (level == 0) {
      visitor.accept(items[node]);
    }
    for (int child = FAN * node; level > 0 && child < pastChildren(level, node); child++) {
      within(level - 1, child, box, squared, visitor);
    }
  }

  private void nearest(
      int level, int node, Envelope box, IntToDoubleFunction distanceOfItem, Nearest best) {
    if (level == 0) {
      double distance = distanceOfItem.applyAsDouble(items[node]);
      best.item = distance < best.distance ? items[node] : best.item;
      best.distance = Math.min(distance, best.distance);
      return;
    }
    double[] gaps = new double[pastChildren(level, node) - FAN * node];
    Arrays.setAll(gaps, child -> squaredGap(level - 1, FAN * node + child, box));
    while (true) {
      int next = 0;
      for (int child = 1; child < gaps.length; child++) {
        next = gaps[child] < gaps[next] ? child : next;
      }
      if (!(gaps[next] < best.distance * best.distance)) {
        return;
      }
      gaps[next] = Double.POSITIVE_INFINITY;
      nearest(level - 1, FAN * node + next, box, distanceOfItem, best);
    }
  }

  private int pastChildren(int level, int node) {
    return Math.min(FAN * node + FAN, levels.get(level - 1).length / 4);
  }

  private double squaredGap(int level, int node, Envelope box) {
    double[] boxes = levels.get(level);
    double across = gap(boxes[4 * node] - box.getMaxX(), box.getMinX() - boxes[4 * node + 2]);
    double up = gap(boxes[4 * node + 1] - box.getMaxY(), box.getMinY() - boxes[4 * node + 3]);
    return across * across + up * up;
  }

  private static double gap(double before, double after) {
    return before > 0 ? before : after > 0 ? after : 0;
  }

  private static double[] parents(double[] boxes) {
    double[] parents = new double[4 * ((boxes.length / 4 + FAN - 1) / FAN)];
    for (int i = 0; i < boxes.length; i++) {
      int slot = i / 4 / FAN * 4 + i % 4;
      parents[slot] =
          i / 4 % FAN == 0
              ? boxes[i]
              : i % 4 < 2 ? Math.min(parents[slot], boxes[i]) : Math.max(parents[slot], boxes[i]);
    }
    return parents;
  }
}
