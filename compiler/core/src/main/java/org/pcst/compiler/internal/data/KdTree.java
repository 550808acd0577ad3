package org.pcst.compiler.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pcst.runtime.Position;
import org.pcst.runtime.internal.graph.PairIndex;
import org.pcst.runtime.internal.graph.Sorting;
import org.pcst.runtime.internal.graph.UnionFind;

/**
 * A k-d tree (Bentley, 1975) for the nearest neighbours and the minimum spanning tree of points.
 * Geographic points lie on the unit sphere, where chords sort as arcs do. Ties go to the earlier
 * point.
 */
public final class KdTree {
  /** Receives two points, by index. */
  @FunctionalInterface
  public interface Pairs {
    void accept(int first, int second);
  }

  private static final int AXES = 3;

  private final double[][] points;

  /** The point in the middle of each range splits it; the following arrays are by that position. */
  private final int[] order;

  private final double[][] low;
  private final double[][] high;
  private final int[] earliest;
  private final int[] sharedGroup;

  /** By point: a search skips its own group. */
  private final int[] group;

  private int[] found = new int[0];
  private double[] foundDistance = new double[0];

  public KdTree(List<Position> positions) {
    points = positions.stream().map(KdTree::embed).toArray(double[][]::new);
    int n = points.length;
    order = IntStream.range(0, n).toArray();
    group = order.clone();
    low = new double[n][];
    high = new double[n][];
    earliest = new int[n];
    sharedGroup = new int[n];
    build(0, n);
  }

  /**
   * Joins each point to its nearest few, and all by their minimum spanning tree. Each pair comes
   * once.
   */
  public void neighbourhood(int neighbours, Pairs pairs) {
    PairIndex seen = new PairIndex();
    Pairs once =
        (first, second) -> {
          if (seen.putIfAbsent(first, second, 0) < 0) {
            pairs.accept(first, second);
          }
        };
    label(0, points.length);
    for (int point = 0; point < points.length && neighbours > 0; point++) {
      for (int other : nearest(point, neighbours, Double.POSITIVE_INFINITY)) {
        once.accept(point, other);
      }
    }
    span(once);
  }

  /** Bor&#367;vka's rounds: each component takes its shortest edge to another. */
  private void span(Pairs pairs) {
    int n = points.length;
    UnionFind components = new UnionFind(n);
    for (int left = n; left > 1; ) {
      Arrays.setAll(group, components::find);
      label(0, n);
      double[] shortest = new double[n];
      long[] ends = new long[n];
      Arrays.fill(shortest, Double.POSITIVE_INFINITY);
      for (int point : order) {
        int own = group[point];
        int other = nearest(point, 1, shortest[own])[0];
        long pair = (long) Math.min(point, other) * n + Math.max(point, other);
        if (other < n && (foundDistance[0] < shortest[own] || pair < ends[own])) {
          shortest[own] = foundDistance[0];
          ends[own] = pair;
        }
      }
      for (int own = 0; own < n; own++) {
        if (group[own] == own && components.union((int) (ends[own] / n), (int) (ends[own] % n))) {
          pairs.accept((int) (ends[own] / n), (int) (ends[own] % n));
          left--;
        }
      }
    }
  }

  /** Returns the nearest points of other groups within a distance; a missing one is too large. */
  private int[] nearest(int point, int count, double within) {
    found = new int[count];
    foundDistance = new double[count];
    Arrays.fill(found, Integer.MAX_VALUE);
    Arrays.fill(foundDistance, within);
    search(point, 0, points.length);
    return found;
  }

  private void search(int point, int from, int to) {
    int middle = (from + to) >>> 1;
    if (from >= to
        || sharedGroup[middle] == group[point]
        || !beats(gap(point, low[middle], high[middle]), earliest[middle], found.length - 1)) {
      return;
    }
    int other = order[middle];
    double distance = gap(point, points[other], points[other]);
    if (group[other] != group[point] && beats(distance, other, found.length - 1)) {
      int slot = found.length - 1;
      for (; slot > 0 && beats(distance, other, slot - 1); slot--) {
        found[slot] = found[slot - 1];
        foundDistance[slot] = foundDistance[slot - 1];
      }
      found[slot] = other;
      foundDistance[slot] = distance;
    }
    int axis = widestAxis(middle);
    boolean leftFirst = points[point][axis] <= points[other][axis];
    search(point, leftFirst ? from : middle + 1, leftFirst ? middle : to);
    search(point, leftFirst ? middle + 1 : from, leftFirst ? to : middle);
  }

  private boolean beats(double distance, int point, int slot) {
    return distance < foundDistance[slot]
        || (distance == foundDistance[slot] && point < found[slot]);
  }

  /** Returns the squared distance to a box, to nine digits, so that equal distances tie. */
  private double gap(int point, double[] least, double[] most) {
    double sum = 0;
    for (int axis = 0; axis < AXES; axis++) {
      double outside =
          Math.max(
              0, Math.max(least[axis] - points[point][axis], points[point][axis] - most[axis]));
      sum += outside * outside;
    }
    return Double.longBitsToDouble((Double.doubleToRawLongBits(sum) + (1L << 21)) & -(1L << 22));
  }

  private void build(int from, int to) {
    if (from >= to) {
      return;
    }
    int middle = (from + to) >>> 1;
    low[middle] = points[order[from]].clone();
    high[middle] = points[order[from]].clone();
    earliest[middle] = order[from];
    for (int i = from; i < to; i++) {
      earliest[middle] = Math.min(earliest[middle], order[i]);
      for (int axis = 0; axis < AXES; axis++) {
        low[middle][axis] = Math.min(low[middle][axis], points[order[i]][axis]);
        high[middle][axis] = Math.max(high[middle][axis], points[order[i]][axis]);
      }
    }
    int axis = widestAxis(middle);
    System.arraycopy(
        Sorting.by(Arrays.copyOfRange(order, from, to), point -> points[point][axis]),
        0,
        order,
        from,
        to - from);
    build(from, middle);
    build(middle + 1, to);
  }

  private int widestAxis(int middle) {
    int widest = 0;
    for (int axis = 1; axis < AXES; axis++) {
      widest =
          high[middle][axis] - low[middle][axis] > high[middle][widest] - low[middle][widest]
              ? axis
              : widest;
    }
    return widest;
  }

  /** Marks each range with the group that all its points share, or -1, and returns that. */
  private int label(int from, int to) {
    int middle = (from + to) >>> 1;
    int own = group[order[middle]];
    int left = from < middle ? label(from, middle) : own;
    int right = middle + 1 < to ? label(middle + 1, to) : own;
    sharedGroup[middle] = left == own && right == own ? own : -1;
    return sharedGroup[middle];
  }

  private static double[] embed(Position position) {
    if (!position.geographic()) {
      return new double[] {position.x(), position.y(), 0};
    }
    double longitude = Math.toRadians(position.x());
    double latitude = Math.toRadians(position.y());
    return new double[] {
      StrictMath.cos(latitude) * StrictMath.cos(longitude),
      StrictMath.cos(latitude) * StrictMath.sin(longitude),
      StrictMath.sin(latitude)
    };
  }
}
