package org.pcst.compiler.internal.map.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReferenceSystemsTest {
  private static final String LOCAL =
      """
      PROJCS["Site",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],
      PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]],PROJECTION["%s"],
      PARAMETER["False_Easting",1000],PARAMETER["Central_Meridian",12.3],PARAMETER["Scale_Factor",1],
      PARAMETER["Latitude_Of_Origin",45.6],UNIT["Foot",0.3048]]""";

  @ParameterizedTest
  @CsvFileSource(resources = "/systems.tsv", delimiter = '\t')
  void aCodeAndAShapefilesTextBothPlaceAPoint(
      int code, double x, double y, double longitude, double latitude, String prj) {
    for (String name : List.of("EPSG:" + code, prj)) {
      ReferenceSystem system = ReferenceSystems.parse(name).orElseThrow();
      assertThat(system.epsg()).isEqualTo(code);
      assertThat(Transform.between(system, ReferenceSystem.WGS84).apply(x, y))
          .containsExactly(new double[] {longitude, latitude}, within(6e-5));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "epsg:25832, 25832",
    "25832, 25832",
    "urn:ogc:def:crs:EPSG::25832, 25832",
    "urn:ogc:def:crs:EPSG:6.6:3857, 3857",
    "urn:ogc:def:crs:OGC:1.3:CRS84, 4326",
    "WGS 84, 4326"
  })
  void aCodeHasSeveralSpellings(String name, int code) {
    assertThat(ReferenceSystems.parse(name).orElseThrow().epsg()).isEqualTo(code);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "EPSG:1",
        "EPSG:999999",
        "UTM",
        "+proj=none",
        "+proj=utm +zone=x",
        "PROJCS[]]",
        "A[B["
      })
  void nonsenseIsNoSystem(String name) {
    assertThat(ReferenceSystems.parse(name)).isEmpty();
  }

  @Test
  void aSystemWithoutACodeIsTranslated() {
    ReferenceSystem system =
        ReferenceSystems.parse(LOCAL.formatted("Transverse_Mercator")).orElseThrow();
    assertThat(system.metres()).isCloseTo(0.3048, within(1e-12));
    assertThat(Transform.between(system, ReferenceSystem.WGS84).apply(1000, 0))
        .containsExactly(new double[] {12.3, 45.6}, within(1e-8));
  }

  @Test
  void anUnknownProjectionKeepsItsUnitAndIsNotConverted() {
    ReferenceSystem system = ReferenceSystems.parse(LOCAL.formatted("Butterfly")).orElseThrow();
    assertThat(system.isOnEarth()).isFalse();
    assertThat(system.metres()).isEqualTo(0.3048);
  }
}
