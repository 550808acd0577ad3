package org.pcst.compiler.internal.map.file;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.map.MapException;
import org.pcst.compiler.internal.source.Code;
import org.pcst.compiler.internal.source.Diagnostics;
import org.pcst.compiler.internal.source.InputLimits;
import org.pcst.compiler.internal.source.Source;
import org.pcst.compiler.internal.source.SourceFiles;
import org.pcst.compiler.internal.source.Span;

/** The formats of map files, told apart by their names. */
public enum MapFile {
  GEOJSON("geojson|json|geojsonl|geojsons"),
  GEOPACKAGE("gpkg"),
  SHAPEFILE("shp"),
  ZIPPED_SHAPEFILE("zip|shz"),
  OSM_XML("osm"),
  OSM_PBF("pbf"),
  OTHER("kml|kmz|gml|fgb|gdb|dxf|gpx|mif|topojson|parquet|osm\\.bz2|dbf|shx|prj");

  private static final String SMALLER = "cut out the area and the columns that the plan needs";

  private final Pattern name;

  MapFile(String extensions) {
    name = Pattern.compile("(?is).*\\.(" + extensions + ")(\\.gz)?");
  }

  public static Optional<MapFile> of(String path) {
    return Stream.of(values()).filter(format -> format.name.matcher(path).matches()).findFirst();
  }

  public boolean hasLayers() {
    return this == GEOPACKAGE || this == ZIPPED_SHAPEFILE;
  }

  /** Returns null after an error that the files have reported. */
  public @Nullable Layer read(
      SourceFiles files, Span reference, String path, Request request, Diagnostics diagnostics) {
    SourceFiles.Bytes bytes = files.bytesBeside(reference, path);
    Source text = this == GEOJSON ? files.text(bytes, reference) : null;
    if (bytes == null || (this == GEOJSON && text == null)) {
      return null;
    }
    Function<String, byte @Nullable []> beside =
        name -> {
          SourceFiles.Bytes found = files.companion(bytes.file().resolveSibling(name), reference);
          return found == null ? null : found.content();
        };
    String name = String.valueOf(bytes.file().getFileName());
    try {
      return switch (this) {
        case GEOJSON -> GeoJsonReader.read(requireNonNull(text).text());
        case GEOPACKAGE ->
            GeoPackageReader.read(bytes.content(), beside.apply(name + "-wal"), request);
        case SHAPEFILE -> ShapefileReader.read(name, bytes.content(), beside, request);
        case ZIPPED_SHAPEFILE -> ZippedShapefile.read(bytes.content(), request);
        case OSM_XML -> OsmXml.read(bytes.content(), new OsmElements(request));
        case OSM_PBF -> OsmPbf.read(bytes.content(), new OsmElements(request));
        case OTHER ->
            throw new MapException(
                "this format is not read",
                name.matches("(?i).*\\.(dbf|shx|prj)")
                    ? "name the Shapefile's .shp"
                    : "convert it to a GeoPackage: ogr2ogr map.gpkg " + name);
      };
    } catch (MapException e) {
      int offset = text == null ? -1 : Math.min(e.offset(), text.text().length());
      diagnostics.report(
          e.hint().equals(SMALLER) ? Code.LIMIT_EXCEEDED : Code.MALFORMED_MAP,
          text == null || offset < 0 ? reference : text.span(offset, offset),
          (offset < 0 ? "cannot read " + bytes.file() + ": " : "") + e.getMessage(),
          e.hint());
      return null;
    }
  }

  static MapException tooLarge() {
    return new MapException(
        String.format(
            Locale.ROOT,
            "it holds too much: the limit is %,d bytes, once unpacked",
            InputLimits.FILE_BYTES),
        SMALLER);
  }

  static MapException damaged(String format) {
    return new MapException(
        "it is not " + format + ", or it is damaged or cut short", "fetch or export it again");
  }
}
