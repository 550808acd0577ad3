package org.pcst.compiler.internal.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pcst.compiler.internal.map.crs.ReferenceSystem;
import org.pcst.compiler.internal.map.crs.Transform;
import org.pcst.compiler.internal.names.Evaluator;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.runtime.Position;
import org.pcst.runtime.internal.Names;

/** Warns of positions that are probably not where the writer meant them. */
final class PositionLints {
  private static final Pattern LONGITUDE =
      Pattern.compile("(?i)(.*[\\W_])?(lon|long|lng|longitude|x.?deg)([\\W_].*)?");
  private static final Pattern LATITUDE =
      Pattern.compile("(?i)(.*[\\W_])?(lat|latitude|y.?deg)([\\W_].*)?");
  private static final int SAMPLE = 1001;

  /** In radii of the map: past the first a node is a stray, and within the second it is at home. */
  private static final double FAR = 25;

  private static final double NEAR = 6;

  /** No land lies within this many degrees of longitude 0 and latitude 0. */
  private static final double OPEN_SEA = 3;

  /** The middle of some points, and the distance from it that half of them lie within. */
  private record Spread(double x, double y, double radius) {
    static Spread of(List<Position> points) {
      int step = Math.max(1, points.size() / SAMPLE);
      List<Position> sample =
          IntStream.range(0, points.size() / step).mapToObj(i -> points.get(i * step)).toList();
      double x = median(sample, Position::x);
      double y = median(sample, Position::y);
      return new Spread(x, y, median(sample, at -> Math.hypot(at.x() - x, at.y() - y)));
    }

    double radii(double... point) {
      return Math.hypot(point[0] - x, point[1] - y) / radius;
    }

    private static double median(List<Position> sample, ToDoubleFunction<Position> value) {
      return sample.stream().mapToDouble(value).sorted().toArray()[sample.size() / 2];
    }
  }

  private final GraphDraft draft;
  private final Ground ground;
  private final Diagnostics diagnostics;

  PositionLints(GraphDraft draft, Diagnostics diagnostics) {
    this.draft = draft;
    ground = draft.ground();
    this.diagnostics = diagnostics;
  }

  /**
   * Checks the nodes that tables have placed.
   *
   * @param measured whether any distance was taken
   */
  void check(List<TableRows> tables, boolean measured) {
    List<GraphDraft.Site> placed =
        draft.sites().stream().filter(site -> site.node.position().isPresent()).toList();
    if (placed.isEmpty()) {
      return;
    }
    Map<Source, List<GraphDraft.Site>> byFile =
        placed.stream()
            .filter(site -> !site.isJunction)
            .collect(Collectors.groupingBy(site -> site.declaredAt.source()));
    List<GraphDraft.Site> listed = new ArrayList<>();
    for (TableRows table : tables) {
      List<GraphDraft.Site> own =
          table.table().rowCount() == 0
              ? List.of()
              : byFile.getOrDefault(table.table().rowSpan(0).source(), List.of());
      if (!warnsOfAxes(table, own, placed, measured)) {
        listed.addAll(own);
      }
    }
    List<Position> streets =
        placed.stream()
            .filter(site -> site.isJunction && site.hasStatedLink)
            .map(PositionLints::at)
            .toList();
    if (streets.size() > 1) {
      placed.stream().filter(site -> site.line != null).forEach(listed::add);
    }
    strays(
        listed,
        placed,
        Spread.of(streets.size() > 1 ? streets : placed.stream().map(PositionLints::at).toList()),
        streets.size() > 1);
  }

  private boolean warnsOfAxes(
      TableRows table, List<GraphDraft.Site> own, List<GraphDraft.Site> placed, boolean measured) {
    Expression at = table.field("at");
    List<Expression> parts = at == null ? List.of() : Evaluator.coordinates(at);
    if (at == null || parts.size() != 2 || own.isEmpty()) {
      return false;
    }
    List<String> names = parts.stream().map(PositionLints::nameOf).toList();
    boolean swapped =
        LATITUDE.matcher(names.get(0)).matches() && LONGITUDE.matcher(names.get(1)).matches();
    boolean named =
        swapped
            || (LONGITUDE.matcher(names.get(0)).matches()
                && LATITUDE.matcher(names.get(1)).matches());
    boolean geo = at(own.get(0)).geographic();
    swapped |=
        at instanceof Expression.Call
            && names.get(0).equalsIgnoreCase("y")
            && names.get(1).equalsIgnoreCase("x");
    String cure =
        "at = geo("
            + spelling(names.get(swapped ? 1 : 0), "longitude")
            + ", "
            + spelling(names.get(swapped ? 0 : 1), "latitude")
            + ")";
    if (swapped && (geo || at instanceof Expression.Call)) {
      diagnostics.report(
          Code.DOUBTFUL_POSITION,
          at.span(),
          "the latitude stands where the longitude belongs",
          "write " + cure);
      return true;
    }
    double[] points =
        placed.stream()
            .map(PositionLints::at)
            .flatMapToDouble(one -> DoubleStream.of(one.x(), one.y()))
            .toArray();
    if (!geo
        && !(at instanceof Expression.Call)
        && measured
        && table.map().stated() == null
        && (named ? swapped || Degrees.canBe(points) : Degrees.seemToBe(points))) {
      diagnostics.report(
          Code.DOUBTFUL_POSITION,
          at.span(),
          "these coordinates look like degrees, but `distance` takes them as a plane",
          "for kilometres on the Earth write "
              + cure
              + "; if they are a plane, write crs = \"plane\"");
      return true;
    }
    return false;
  }

  private void strays(
      List<GraphDraft.Site> sites, List<GraphDraft.Site> placed, Spread map, boolean ofLines) {
    List<GraphDraft.Site> atOrigin = new ArrayList<>();
    List<GraphDraft.Site> swapped = new ArrayList<>();
    List<GraphDraft.Site> far = new ArrayList<>();
    ReferenceSystem system = ground.system();
    UnaryOperator<double[]> out = UnaryOperator.identity();
    UnaryOperator<double[]> back = UnaryOperator.identity();
    if (system != null && system.isOnEarth() && !system.isGeographic()) {
      out = Transform.between(system, ReferenceSystem.WGS84)::apply;
      back = Transform.between(ReferenceSystem.WGS84, system)::apply;
    }
    boolean inhabited =
        placed.stream()
            .map(PositionLints::at)
            .anyMatch(at -> !isOrigin(at.x(), at.y()) && Math.hypot(at.x(), at.y()) < OPEN_SEA);
    for (GraphDraft.Site site : sites) {
      Position at = at(site);
      boolean stray = map.radius() > 0 && map.radii(at.x(), at.y()) > FAR;
      double[] own = {at.x(), at.y()};
      double[] degrees = stray ? out.apply(own) : own;
      if ((isOrigin(at.x(), at.y()) || isOrigin(degrees[0], degrees[1]))
          && (at.geographic() ? !inhabited : stray)
          && !ofLinesAtOrigin(map, ofLines)) {
        atOrigin.add(site);
      } else if (stray
          && (map.radii(at.y(), at.x()) < NEAR
              || map.radii(back.apply(new double[] {degrees[1], degrees[0]})) < NEAR)) {
        swapped.add(site);
      } else if (stray && ofLines && map.radii(at.x(), at.y()) > 4 * FAR) {
        far.add(site);
      }
    }
    report(
        atOrigin,
        "at 0, 0, far from the others",
        "that is what a failed search for an address gives; correct it, or leave it out with `where`");
    report(
        swapped,
        "far from the rest of the map, and would be on it with the coordinates swapped",
        "east or the longitude comes first");
    report(
        far,
        "far from every line",
        "check the coordinates; if the file is in another system, name it: crs = \"EPSG:25832\"");
  }

  private static boolean ofLinesAtOrigin(Spread map, boolean ofLines) {
    return ofLines && map.radii(0, 0) <= FAR;
  }

  private void report(List<GraphDraft.Site> sites, String fault, String hint) {
    if (!sites.isEmpty()) {
      String first = "node " + Names.quote(sites.get(0).node.name());
      diagnostics.report(
          Code.DOUBTFUL_POSITION,
          sites.get(0).declaredAt,
          (sites.size() == 1
                  ? first + " lies "
                  : String.format(Locale.ROOT, "%s and %,d more lie ", first, sites.size() - 1))
              + fault,
          hint);
    }
  }

  private static boolean isOrigin(double x, double y) {
    return Math.hypot(x, y) < 1e-7;
  }

  private static Position at(GraphDraft.Site site) {
    return site.node.position().orElseThrow();
  }

  private static String nameOf(Expression coordinate) {
    Expression.Text column = Evaluator.quotedColumn(coordinate);
    return column != null
        ? column.value()
        : coordinate instanceof Expression.Reference name ? name.name() : "";
  }

  private static String spelling(String column, String otherwise) {
    return column.isEmpty()
        ? otherwise
        : column.equals(Names.quote(column)) ? column : "column(" + Names.quote(column) + ")";
  }
}
