package org.pcst.compiler.internal.graph;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.map.Chart;
import org.pcst.compiler.internal.map.Lines;
import org.pcst.compiler.internal.map.crs.ReferenceSystem;
import org.pcst.compiler.internal.map.crs.ReferenceSystems;
import org.pcst.compiler.internal.map.crs.Transform;
import org.pcst.compiler.internal.map.file.Layer;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.Span;
import org.pcst.compiler.internal.syntax.Expression;
import org.pcst.runtime.Link;
import org.pcst.runtime.Position;

/**
 * The one reference system of a model: that of its first layer. Everything with a position is
 * brought into it. A model without a map or a {@code crs} has none, and is left as it is.
 */
final class Ground {
  /** A projection that stretches lengths by more than this draws a warning. */
  private static final double MAX_STRETCH = 0.02;

  private static final double DEFAULT_TOLERANCE = 0.1;

  /** In a plane of unknown units, the default tolerance is at most this share of the map. */
  private static final double SHARE_OF_MAP = 0.01;

  private final Map<String, GraphDraft.Site> sites;
  private final Diagnostics diagnostics;
  private final Map<TableRows, Features> layers = new LinkedHashMap<>();
  private final Map<ReferenceSystem, Transform> transforms = new HashMap<>();
  private final Set<Span> refused = new HashSet<>();
  private final Set<String> credits = new LinkedHashSet<>();
  private @Nullable ReferenceSystem system;
  private @Nullable Span systemAt;

  Ground(Map<String, GraphDraft.Site> sites, Diagnostics diagnostics) {
    this.sites = sites;
    this.diagnostics = diagnostics;
  }

  /** Chooses the system, and places the nodes of maps and of tables with a {@code crs}. */
  void settle(List<TableRows> tables) {
    tables.stream().filter(Ground::isLayer).forEach(this::features);
    if (layers.isEmpty()) {
      return;
    }
    // A result's junctions are named in the system that the model has without it.
    Comparator<TableRows> order =
        Comparator.<TableRows, Boolean>comparing(one -> one.map().isResult())
            .thenComparingInt(one -> one.line().start());
    for (TableRows table : tables.stream().sorted(order).toList()) {
      ReferenceSystem own = systemOf(table);
      if (own != null
          && (system == null || (system.equals(ReferenceSystem.PLANE) && own.isOnEarth()))) {
        system = own;
        systemAt = table.line();
      }
    }
    if (layers.keySet().stream().anyMatch(table -> table.kind() == TableKind.NODES)) {
      NodePlaces places = new NodePlaces(this, diagnostics);
      tables.stream()
          .filter(table -> table.kind() == TableKind.NODES)
          .forEach(table -> place(table, places));
    }
  }

  /** Brings in the points that lines of the model, and tables without a {@code crs}, have given. */
  void bringInTheRest() {
    if (system == null) {
      return;
    }
    for (GraphDraft.Site site : sites.values()) {
      Position own = site.node.position().orElse(null);
      if (own != null && own.geographic() != isGeographic()) {
        place(
            site,
            new double[] {own.x(), own.y()},
            own.geographic() ? ReferenceSystem.WGS84 : null,
            site.declaredAt,
            requireNonNull(systemAt));
      }
    }
    warnOfUnits();
  }

  Features features(TableRows table) {
    Layer layer = table.map().layer();
    if (layer != null && !layer.credit().isEmpty()) {
      credits.add(layer.credit());
    }
    return layers.computeIfAbsent(table, unused -> Features.of(table, diagnostics));
  }

  /** Where only the clusters come from a map, the nodes' own kind of point decides. */
  void settleFor(Features clusters, Position node) {
    ReferenceSystem own = clusters.system();
    if (system == null && (node.geographic() || (own != null && !own.isGeographic()))) {
      system = node.geographic() ? ReferenceSystem.WGS84 : own;
      systemAt = clusters.table().line();
    }
  }

  /** Returns a feature's points in the model's system, or null after an error. */
  double @Nullable [] bring(double[] points, Features layer, TableRow row) {
    return bring(
        points,
        layer.system() == null && isWrittenInDegrees(layer.table())
            ? ReferenceSystem.WGS84
            : layer.system(),
        row.span(),
        layer.table().line());
  }

  Position position(double[] points, int index) {
    return new Position(points[2 * index], points[2 * index + 1], isGeographic());
  }

  /** Returns some points as positions of the same kind as a node's. */
  List<Position> positions(double[] points, GraphDraft.Site like) {
    boolean geographic = like.node.position().orElseThrow().geographic();
    return IntStream.range(0, points.length / 2)
        .mapToObj(i -> new Position(points[2 * i], points[2 * i + 1], geographic))
        .toList();
  }

  boolean isGeographic() {
    return system != null && system.isGeographic();
  }

  @Nullable ReferenceSystem system() {
    return system;
  }

  Chart chart(Position near) {
    return new Chart(near, system == null ? 1 : system.metres());
  }

  /** Returns within how many metres two places on some lines are one, if no block says. */
  double usualTolerance(Lines lines) {
    return system != null && system.isOnEarth()
        ? DEFAULT_TOLERANCE
        : Math.min(DEFAULT_TOLERANCE, SHARE_OF_MAP * lines.extent());
  }

  Geography geography(Map<Link, List<Position>> bends) {
    Set<String> junctions =
        sites.values().stream()
            .filter(site -> site.isJunction)
            .map(site -> site.node.name())
            .collect(Collectors.toSet());
    double kilometres =
        system != null && system.isOnEarth() && !isGeographic()
            ? system.metres() / stretch() / 1000
            : 0;
    Map<String, String> roadside =
        sites.values().stream()
            .filter(site -> site.savesSpur)
            .collect(
                Collectors.toMap(
                    site -> site.node.name(),
                    site ->
                        Junctions.unusedName(
                            site.node.position().orElseThrow(), sites::containsKey)));
    return new Geography(bends, junctions, kilometres, credits, system, roadside);
  }

  /** A result in GeoJSON is in degrees if the model is on the Earth, and else in its plane. */
  private boolean isWrittenInDegrees(TableRows table) {
    Layer file = table.map().layer();
    return table.map().isResult()
        && file != null
        && file.isDegreesByDefault()
        && system != null
        && system.isOnEarth();
  }

  private static boolean isLayer(TableRows table) {
    return table.map().hasShapes(table.table()) || table.map().stated() != null;
  }

  private @Nullable ReferenceSystem systemOf(TableRows table) {
    Features layer = layers.get(table);
    ReferenceSystem own = layer == null ? null : layer.system();
    boolean geo = table.field("at") instanceof Expression.Call;
    return geo && (own == null || !own.isGeographic()) ? ReferenceSystem.WGS84 : own;
  }

  private void place(TableRows table, NodePlaces places) {
    ReferenceSystem own = systemOf(table);
    BiConsumer<TableRow, double[]> placeRow =
        (row, point) -> {
          GraphDraft.Site site = sites.get(row.text("id"));
          double[] moved = site == null ? null : bring(point, own, row.span(), table.line());
          if (site != null && moved != null) {
            places.put(site, position(moved, 0), table, row);
          }
        };
    if (table.field("at") != null) {
      table.forEach(
          row -> {
            Position at = row.position();
            if (at != null) {
              placeRow.accept(row, new double[] {at.x(), at.y()});
            }
          });
    } else if (isLayer(table)) {
      for (Features.Feature feature : features(table).all()) {
        if (feature.shape() != null) {
          placeRow.accept(feature.row(), feature.shape().point());
        }
      }
    }
  }

  private void place(
      GraphDraft.Site site, double[] point, @Nullable ReferenceSystem from, Span row, Span file) {
    double[] moved = bring(point, from, row, file);
    site.place(moved == null ? null : position(moved, 0));
  }

  private double @Nullable [] bring(
      double[] points, @Nullable ReferenceSystem from, Span row, Span file) {
    boolean known = from != null && !from.equals(ReferenceSystem.PLANE);
    if (from != null
        && system != null
        && known
        && !from.isSameAs(system)
        && !(from.isOnEarth() && system.isOnEarth())) {
      return refuse(
          file,
          file,
          from.name()
              + " cannot be converted to "
              + system.name()
              + ", the system of the first layer",
          "convert the file with ogr2ogr -t_srs, or give the EPSG code between the braces: crs = \"EPSG:25832\"");
    }
    boolean degrees = (from != null && known) ? from.isGeographic() : isGeographic();
    if (degrees && !Degrees.canBe(points)) {
      return refuse(
          file,
          row,
          "these coordinates are not degrees"
              + (known
                  ? ""
                  : ", as the layer's on " + requireNonNull(systemAt).seenFrom(row) + " are"),
          "the longitude comes first; for another system, name it between the braces: crs = \"EPSG:25832\"");
    }
    double[] moved =
        from != null && system != null && known
            ? transform(from, system, file).apply(points)
            : points;
    return Arrays.stream(moved).allMatch(one -> Math.abs(one) <= 1e12)
            && (!isGeographic() || Degrees.canBe(moved))
        ? moved
        : refuse(
            file,
            row,
            "this has no place in " + (system == null ? "the plane" : system.name()),
            "check its coordinates, and the file's `crs`");
  }

  private Transform transform(ReferenceSystem from, ReferenceSystem to, Span file) {
    return transforms.computeIfAbsent(
        from,
        unused -> {
          Stream.of(from, to)
              .filter(one -> !from.isSameAs(to) && ReferenceSystems.lacksDatum(one))
              .forEach(
                  one ->
                      diagnostics.report(
                          Code.DOUBTFUL_MAP,
                          file,
                          "the datum of "
                              + one.name()
                              + " is not known, so the layers may lie some hundred metres apart",
                          "convert them to one system first, with ogr2ogr -t_srs"));
          return Transform.between(from, to);
        });
  }

  /** One wrong system makes every row wrong, so a file is refused once. */
  private double @Nullable [] refuse(Span file, Span where, String message, String hint) {
    if (refused.add(file)) {
      diagnostics.report(Code.BAD_POSITION, where, message, hint);
    }
    return null;
  }

  private void warnOfUnits() {
    ReferenceSystem common = requireNonNull(system);
    for (Features layer : layers.values()) {
      ReferenceSystem own = layer.system();
      if (own != null
          && own.metres() != common.metres()
          && layer.table().map().measures(layer.table().table())) {
        diagnostics.report(
            Code.DOUBTFUL_MAP,
            layer.table().line(),
            "`distance` is in "
                + unit(common)
                + " here, though this file alone would give "
                + unit(own),
            "the first layer, on "
                + requireNonNull(systemAt).seenFrom(layer.table().line())
                + ", sets the system; to keep this file's, put its line first");
      }
    }
  }

  /** Warns of a projection such as Web Mercator, whose metres are not the ground's. */
  void warnOfStretch() {
    double stretch = stretch();
    if (system != null && systemAt != null && Math.abs(stretch - 1) > MAX_STRETCH) {
      diagnostics.report(
          Code.DOUBTFUL_MAP,
          systemAt,
          String.format(
              Locale.ROOT,
              "in %s, every `distance` here is %.2f times the true one",
              system.name(),
              stretch),
          "convert the first layer to a local system, such as its UTM zone, or to EPSG:4326");
    }
  }

  /** Returns how many of the system's metres a true one is, at the first node with a place. */
  private double stretch() {
    Position at =
        sites.values().stream()
            .flatMap(site -> site.node.position().stream())
            .findFirst()
            .orElse(null);
    if (system == null || !system.isOnEarth() || at == null || at.geographic() || isGeographic()) {
      return 1;
    }
    double step = 1000 / system.metres();
    double[] ends =
        Transform.between(system, ReferenceSystem.WGS84)
            .apply(at.x(), at.y(), at.x() + step, at.y());
    return Degrees.canBe(ends)
        ? 1 / new Position(ends[0], ends[1], true).distanceTo(new Position(ends[2], ends[3], true))
        : 1;
  }

  private static String unit(ReferenceSystem system) {
    return system.isGeographic()
        ? "kilometres"
        : system.metres() == 1 ? "metres" : "units of " + (float) system.metres() + " m";
  }
}
