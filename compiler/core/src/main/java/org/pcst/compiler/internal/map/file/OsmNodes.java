package org.pcst.compiler.internal.map.file;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.pcst.runtime.internal.graph.IntList;

/** The positions of OpenStreetMap's nodes, of which an extract has millions, at 16 bytes each. */
final class OsmNodes {
  /** OpenStreetMap keeps seven decimals. */
  private static final double PER_DEGREE = 1e7;

  private long[] ids = new long[1024];
  private final IntList places = new IntList();
  private int size;
  private boolean sorted = true;

  void add(long id, double longitude, double latitude) {
    if (size == ids.length) {
      ids = Arrays.copyOf(ids, 2 * size);
    }
    sorted &= size == 0 || ids[size - 1] <= id;
    ids[size++] = id;
    places.add((int) Math.round(longitude * PER_DEGREE));
    places.add((int) Math.round(latitude * PER_DEGREE));
  }

  @Nullable Coordinate get(long id) {
    if (!sorted) {
      sort();
    }
    int at = Arrays.binarySearch(ids, 0, size, id);
    return at < 0
        ? null
        : new Coordinate(places.get(2 * at) / PER_DEGREE, places.get(2 * at + 1) / PER_DEGREE);
  }

  private void sort() {
    long[] before = ids.clone();
    int[] placed = places.toArray();
    Arrays.sort(ids, 0, size);
    for (int old = 0; old < size; old++) {
      int at = Arrays.binarySearch(ids, 0, size, before[old]);
      places.set(2 * at, placed[2 * old]);
      places.set(2 * at + 1, placed[2 * old + 1]);
    }
    sorted = true;
  }
}
