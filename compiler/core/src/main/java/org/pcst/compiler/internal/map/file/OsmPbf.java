package org.pcst.compiler.internal.map.file;

import com.google.protobuf.ByteString;
import crosby.binary.Fileformat;
import crosby.binary.Osmformat;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import org.pcst.compiler.internal.map.MapException;
import org.pcst.compiler.internal.source.InputLimits;

/** Reads OpenStreetMap's PBF. It frames the blocks itself, so that each is held to its size. */
final class OsmPbf {
  private static final int MAX_BLOCK_BYTES = 32 << 20;
  private static final Set<String> UNDERSTOOD = Set.of("OsmSchema-V0.6", "DenseNodes");

  private record Block(String type, Fileformat.Blob blob) {}

  private final Osmformat.PrimitiveBlock block;
  private final List<String> strings;
  private final OsmElements elements;

  private OsmPbf(Osmformat.PrimitiveBlock block, OsmElements elements) {
    this.block = block;
    this.elements = elements;
    strings = block.getStringtable().getSList().stream().map(ByteString::toStringUtf8).toList();
  }

  static Layer read(byte[] bytes, OsmElements elements) throws MapException {
    try {
      for (Block next : blocks(ByteBuffer.wrap(bytes))) {
        if (next.type().equals("OSMHeader")) {
          checkHeader(Osmformat.HeaderBlock.parseFrom(unpack(next.blob())));
        } else if (next.type().equals("OSMData")) {
          new OsmPbf(Osmformat.PrimitiveBlock.parseFrom(unpack(next.blob())), elements)
              .readGroups();
        }
      }
      return elements.finish();
    } catch (IOException | IndexOutOfBoundsException | BufferUnderflowException e) {
      throw MapFile.damaged("OpenStreetMap's PBF");
    }
  }

  /**
   * Adds up the sizes first, so that a file that is too large is refused before any is unpacked.
   */
  private static List<Block> blocks(ByteBuffer file) throws IOException, MapException {
    List<Block> blocks = new ArrayList<>();
    long unpacked = 0;
    do {
      Fileformat.BlobHeader header = Fileformat.BlobHeader.parseFrom(take(file, file.getInt()));
      Fileformat.Blob blob = Fileformat.Blob.parseFrom(take(file, header.getDatasize()));
      unpacked += Objects.checkIndex(blob.getRawSize(), Integer.MAX_VALUE);
      if (unpacked > InputLimits.FILE_BYTES || blob.getRawSize() > MAX_BLOCK_BYTES) {
        throw MapFile.tooLarge();
      }
      blocks.add(new Block(header.getType(), blob));
    } while (file.hasRemaining());
    return blocks;
  }

  private static ByteBuffer take(ByteBuffer file, int length) {
    ByteBuffer part = file.slice(file.position(), length);
    file.position(file.position() + length);
    return part;
  }

  private static byte[] unpack(Fileformat.Blob blob) throws IOException, MapException {
    if (blob.hasRaw()) {
      return blob.getRaw().toByteArray();
    }
    if (!blob.hasZlibData()) {
      throw new MapException(
          "it is not compressed with zlib", "write it again: osmium cat FILE -o map.osm.pbf");
    }
    try (InputStream in = new InflaterInputStream(blob.getZlibData().newInput())) {
      byte[] content = in.readNBytes(blob.getRawSize());
      if (content.length < blob.getRawSize() || in.read() >= 0) {
        throw new IOException("not of its stated size");
      }
      return content;
    }
  }

  private static void checkHeader(Osmformat.HeaderBlock header) throws MapException {
    for (String feature : header.getRequiredFeaturesList()) {
      if (!UNDERSTOOD.contains(feature)) {
        throw new MapException(
            "it needs " + feature + ", which is not read",
            "use an extract of the present map, without its history");
      }
    }
  }

  private void readGroups() throws MapException {
    for (Osmformat.PrimitiveGroup group : block.getPrimitivegroupList()) {
      for (Osmformat.Node node : group.getNodesList()) {
        node(
            node.getId(),
            node.getLon(),
            node.getLat(),
            tags(node.getKeysList(), node.getValsList()));
      }
      denseNodes(group.getDense());
      for (Osmformat.Way way : group.getWaysList()) {
        long[] points = sums(way.getRefsList());
        long[] longitudes = sums(way.getLonList());
        long[] latitudes = sums(way.getLatList());
        for (int i = 0; i < longitudes.length; i++) {
          node(points[i], longitudes[i], latitudes[i], Map.of());
        }
        elements.way(way.getId(), points, tags(way.getKeysList(), way.getValsList()));
      }
      for (Osmformat.Relation relation : group.getRelationsList()) {
        long[] members = sums(relation.getMemidsList());
        elements.relation(
            relation.getId(),
            IntStream.range(0, members.length)
                .filter(i -> relation.getTypes(i) == Osmformat.Relation.MemberType.WAY)
                .mapToLong(i -> members[i])
                .toArray(),
            tags(relation.getKeysList(), relation.getValsList()));
      }
    }
  }

  private void denseNodes(Osmformat.DenseNodes dense) throws MapException {
    long[] ids = sums(dense.getIdList());
    long[] longitudes = sums(dense.getLonList());
    long[] latitudes = sums(dense.getLatList());
    // Each node's keys and values alternate, and a 0 ends them.
    for (int i = 0, at = 0; i < ids.length; i++, at++) {
      Map<String, String> tags = new HashMap<>();
      for (; at < dense.getKeysValsCount() && dense.getKeysVals(at) != 0; at += 2) {
        tags.put(strings.get(dense.getKeysVals(at)), strings.get(dense.getKeysVals(at + 1)));
      }
      node(ids[i], longitudes[i], latitudes[i], tags);
    }
  }

  private void node(long id, long longitude, long latitude, Map<String, String> tags)
      throws MapException {
    elements.node(
        id,
        (block.getLonOffset() + block.getGranularity() * longitude) / 1e9,
        (block.getLatOffset() + block.getGranularity() * latitude) / 1e9,
        tags);
  }

  private Map<String, String> tags(List<Integer> keys, List<Integer> values) {
    Map<String, String> tags = new HashMap<>();
    for (int i = 0; i < keys.size(); i++) {
      tags.put(strings.get(keys.get(i)), strings.get(values.get(i)));
    }
    return tags;
  }

  /** Ids and coordinates are stored as differences from the one before. */
  private static long[] sums(List<Long> differences) {
    long[] sums = new long[differences.size()];
    for (int i = 0; i < sums.length; i++) {
      sums[i] = differences.get(i) + (i == 0 ? 0 : sums[i - 1]);
    }
    return sums;
  }
}
