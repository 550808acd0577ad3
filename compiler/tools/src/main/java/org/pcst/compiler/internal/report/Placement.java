package org.pcst.compiler.internal.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcst.compiler.internal.graph.Geography;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Edge;
import org.pcst.runtime.Position;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Solution;
import org.pcst.runtime.internal.graph.Graph;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.UnionFind;

/**
 * Places a problem's nodes on the page: by their coordinates, or by pivot MDS (Brandes and Pich,
 * 2006) and, on small graphs, stress majorization (Gansner, Koren and North, 2004).
 */
final class Placement {
  private static final double KILOMETRES_PER_DEGREE = 111.195;
  private static final int PIVOTS = 40;
  private static final int STRESS_NODES = 1000;
  private static final int STRESS_WORK = 30_000_000;

  final double[] x;
  final double[] y;

  /** Whether the places are a layout, and not coordinates. */
  boolean computed;

  /** How many nodes lack the coordinates that the others have. */
  int guessed;

  private final Problem problem;
  private boolean geographic;
  private double squeeze = 1;
  private double middle;
  private final int n;

  /**
   * Without coordinates it lays out the tree and the nodes left out around it, or the whole graph.
   */
  Placement(Solution solution) {
    problem = solution.problem();
    n = problem.nodes().size();
    x = new double[n];
    y = new double[n];
    List<Position> positions =
        problem.nodes().stream().flatMap(node -> node.position().stream()).toList();
    if (2 * positions.size() > n
        && positions.stream().map(Position::geographic).distinct().count() == 1) {
      project(positions);
    } else {
      computed = true;
      layOut(skeleton(solution));
    }
  }

  /** Returns whether this is a layout that also serves another problem. */
  boolean fits(Problem other) {
    return computed
        && other.nodes().size() == n
        && problem.nodes().stream()
            .allMatch(node -> other.indexOf(node.name()) == problem.indexOf(node.name()));
  }

  /** Returns the kilometres in one unit, or 0 if that is not known. */
  double kilometres(Geography geography) {
    return computed ? 0 : geographic ? KILOMETRES_PER_DEGREE : geography.kilometres();
  }

  /** Longitudes are taken around the first, so that a map may cross the date line. */
  double across(Position point) {
    return geographic ? squeeze * Math.IEEEremainder(point.x() - middle, 360) : point.x();
  }

  private void project(List<Position> positions) {
    geographic = positions.get(0).geographic();
    middle = positions.get(0).x();
    double meanY = positions.stream().mapToDouble(Position::y).average().orElse(0);
    squeeze = Math.max(0.05, Math.cos(Math.toRadians(meanY)));
    double meanX = positions.stream().mapToDouble(this::across).average().orElse(0);
    guessed = n - positions.size();
    Graph graph = Backend.graphOf(problem);
    for (int v = 0; v < n; v++) {
      Position own = positionOf(v).orElse(null);
      if (own != null) {
        x[v] = across(own);
        y[v] = own.y();
        continue;
      }
      List<Position> near =
          IntStream.range(graph.first[v], graph.first[v + 1])
              .mapToObj(arc -> positionOf(graph.head[arc]))
              .flatMap(Optional::stream)
              .toList();
      x[v] = near.stream().mapToDouble(this::across).average().orElse(meanX);
      y[v] = near.stream().mapToDouble(Position::y).average().orElse(meanY);
    }
  }

  private Optional<Position> positionOf(int node) {
    return problem.nodes().get(node).position();
  }

  /**
   * Returns a connected graph to lay out. A graph whose nodes are all a few hops apart draws as a
   * ball of wool, so there the tree and a spanning forest around it stand in for it.
   */
  private Graph skeleton(Solution solution) {
    Graph whole = Backend.graphOf(problem);
    boolean tangled =
        n > 40
            && Arrays.stream(whole.hopsFrom(0)).filter(hops -> hops < n).max().orElse(0)
                < 0.8 * Math.sqrt(n);
    UnionFind joined = new UnionFind(n);
    IntList from = new IntList();
    IntList to = new IntList();
    Stream<Edge> others = problem.edges().stream().sorted(Comparator.comparing(Edge::cost));
    Stream.concat(solution.edges().stream(), others)
        .forEachOrdered(
            edge -> {
              if (joined.union(problem.indexOf(edge.from()), problem.indexOf(edge.to()))
                  || !tangled) {
                from.add(problem.indexOf(edge.from()));
                to.add(problem.indexOf(edge.to()));
              }
            });
    for (int v = 1; v < n; v++) {
      if (joined.union(v - 1, v)) {
        from.add(v - 1);
        to.add(v);
      }
    }
    return new Graph(n, from.toArray(), to.toArray());
  }

  private void layOut(Graph graph) {
    double[][] columns = pivotColumns(graph);
    SplittableRandom random = new SplittableRandom(1);
    double[] first = principalAxis(columns, new double[columns.length], random, x);
    principalAxis(columns, first, random, y);
    double meanLength =
        Arrays.stream(graph.arcOf)
            .mapToDouble(
                arc ->
                    Math.hypot(
                        x[graph.head[arc]] - x[graph.tail(arc)],
                        y[graph.head[arc]] - y[graph.tail(arc)]))
            .average()
            .orElse(1);
    for (int v = 0; v < n; v++) {
      // Nodes equally far from every pivot would coincide.
      x[v] = x[v] / Math.max(meanLength, 1e-12) + random.nextDouble(-0.3, 0.3);
      y[v] = y[v] / Math.max(meanLength, 1e-12) + random.nextDouble(-0.3, 0.3);
    }
    if (n > 1 && n <= STRESS_NODES) {
      reduceStress(IntStream.range(0, n).mapToObj(graph::hopsFrom).toArray(int[][]::new));
    }
  }

  /** Returns the double-centred squared distances to some nodes that are far from each other. */
  private double[][] pivotColumns(Graph graph) {
    double[][] columns = new double[Math.min(n, PIVOTS)][];
    int[] nearest = new int[n];
    Arrays.fill(nearest, n);
    double[] rowMean = new double[n];
    for (int p = 0, pivot = 0; p < columns.length; p++) {
      int[] hops = graph.hopsFrom(pivot);
      double mean = Arrays.stream(hops).mapToDouble(h -> (double) h * h).average().orElse(0);
      columns[p] = Arrays.stream(hops).mapToDouble(h -> (double) h * h - mean).toArray();
      for (int v = 0; v < n; v++) {
        rowMean[v] += columns[p][v] / columns.length;
        nearest[v] = Math.min(nearest[v], hops[v]);
      }
      pivot = IntStream.range(0, n).reduce((a, b) -> nearest[b] > nearest[a] ? b : a).orElse(0);
    }
    for (double[] column : columns) {
      Arrays.setAll(column, v -> column[v] - rowMean[v]);
    }
    return columns;
  }

  /** Finds by power iteration the main axis at right angles to another, and projects on it. */
  private double[] principalAxis(
      double[][] columns, double[] other, SplittableRandom random, double[] projection) {
    double[][] products =
        Arrays.stream(columns)
            .map(a -> Arrays.stream(columns).mapToDouble(b -> dot(a, b)).toArray())
            .toArray(double[][]::new);
    double[] axis = random.doubles(columns.length).toArray();
    for (int round = 0; round < 200; round++) {
      double[] next = Arrays.stream(products).mapToDouble(row -> dot(row, axis)).toArray();
      double overlap = dot(next, other);
      Arrays.setAll(next, p -> next[p] - overlap * other[p]);
      double length = Math.max(Math.sqrt(dot(next, next)), 1e-300);
      Arrays.setAll(axis, p -> next[p] / length);
    }
    for (int p = 0; p < columns.length; p++) {
      for (int v = 0; v < n; v++) {
        projection[v] += columns[p][v] * axis[p];
      }
    }
    // Distances enter squared, so the axes' lengths do too.
    double shrink = Math.max(Math.pow(dot(projection, projection), 0.25), 1e-300);
    Arrays.setAll(projection, v -> projection[v] / shrink);
    return axis;
  }

  private void reduceStress(int[][] hops) {
    for (int round = Math.min(300, STRESS_WORK / n / n); round > 0; round--) {
      for (int v = 0; v < n; v++) {
        double sumX = 0;
        double sumY = 0;
        double total = 0;
        for (int w = 0; w < n; w++) {
          double dx = x[v] - x[w];
          double dy = y[v] - y[w];
          double weight = w == v ? 0 : 1.0 / hops[v][w] / hops[v][w];
          double stretch = hops[v][w] / Math.max(Math.sqrt(dx * dx + dy * dy), 1e-9);
          sumX += weight * (x[w] + stretch * dx);
          sumY += weight * (y[w] + stretch * dy);
          total += weight;
        }
        x[v] = sumX / total;
        y[v] = sumY / total;
      }
    }
  }

  private static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }
}
