package org.pcst.compiler.internal.map.crs;

/**
 * How coordinates lie on the Earth. The first is always east or the longitude, whatever order the
 * authority gives the axes, as in every format that is read.
 *
 * @param epsg 0 if it has no such code
 * @param definition in PROJ's words; empty if it is not known how to leave this system
 * @param wkt the text that a file gave, or empty
 * @param metres the length of its unit, or 0 for degrees
 */
public record ReferenceSystem(String name, int epsg, String definition, String wkt, double metres) {
  public static final ReferenceSystem WGS84 =
      new ReferenceSystem("EPSG:4326", 4326, "+proj=longlat +datum=WGS84 +no_defs", "", 0);

  /** Coordinates that are said to lie nowhere on the Earth. */
  public static final ReferenceSystem PLANE = new ReferenceSystem("plane", 0, "", "", 1);

  public boolean isGeographic() {
    return metres == 0;
  }

  /** Returns whether its points can be brought into another system. */
  public boolean isOnEarth() {
    return !definition.isEmpty();
  }

  public boolean isSameAs(ReferenceSystem other) {
    return isOnEarth()
        ? definition.equals(other.definition)
        : epsg != 0 ? epsg == other.epsg : name.equals(other.name);
  }

  /** Returns its well-known text: the file's, the EPSG's, or else one that holds its definition. */
  public String wellKnownText() {
    String figure =
        "GEOGCS[\"unknown\",DATUM[\"unknown\",SPHEROID[\"WGS 84\",6378137,298.257223563]],PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433]";
    String extension = ",EXTENSION[\"PROJ4\",\"" + definition.replace("\"", "") + "\"]]";
    return !wkt.isEmpty()
        ? wkt
        : Catalogue.wkt(epsg)
            .orElse(
                isGeographic()
                    ? figure + extension
                    : "PROJCS[\"unknown\","
                        + figure
                        + "],PROJECTION[\"custom_proj4\"],UNIT[\"unit\","
                        + metres
                        + "]"
                        + extension);
  }
}
