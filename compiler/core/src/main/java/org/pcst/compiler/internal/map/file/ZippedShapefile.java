package org.pcst.compiler.internal.map.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.pcst.compiler.internal.map.MapException;
import org.pcst.compiler.internal.source.InputLimits;

/** Reads a Shapefile out of the archive that it was downloaded as. Each one in it is a layer. */
final class ZippedShapefile {
  private ZippedShapefile() {}

  static Layer read(byte[] archive, Request request) throws MapException {
    try (ScratchFolder folder = new ScratchFolder();
        ZipFile zip =
            new ZipFile(Files.write(folder.file("map.zip"), archive).toFile(), ISO_8859_1)) {
      Map<String, String> paths = new TreeMap<>();
      zip.stream()
          .map(ZipEntry::getName)
          .filter(path -> path.matches("(?i).*\\.shp") && !path.contains("__MACOSX"))
          .forEach(
              path -> {
                String stem = path.substring(0, path.length() - 4);
                String name = stem.substring(stem.lastIndexOf('/') + 1);
                paths.put(paths.containsKey(name) ? stem : name, path);
              });
      if (paths.isEmpty()) {
        throw new MapException("it holds no Shapefile", "unpack it, and name the file inside");
      }
      List<String> layers = List.copyOf(paths.keySet());
      String path = requireNonNull(paths.get(request.choose(layers, layers)));
      Map<String, byte[]> parts = unpack(zip, path.substring(0, path.length() - 3));
      return ShapefileReader.read(path, requireNonNull(parts.get(path)), parts::get, request);
    } catch (IOException | IllegalArgumentException e) {
      throw MapFile.damaged("a zip archive");
    }
  }

  private static Map<String, byte[]> unpack(ZipFile zip, String stem)
      throws IOException, MapException {
    Map<String, byte[]> parts = new HashMap<>();
    String names = Pattern.quote(stem) + "(?i:shp|shx|dbf|prj|cpg)";
    for (ZipEntry entry : zip.stream().filter(one -> one.getName().matches(names)).toList()) {
      if (entry.getSize() > InputLimits.FILE_BYTES) {
        throw MapFile.tooLarge();
      }
      try (InputStream in = zip.getInputStream(entry)) {
        parts.put(entry.getName(), in.readNBytes((int) entry.getSize()));
        if (in.read() >= 0) {
          throw new IOException("longer than it says");
        }
      }
    }
    return parts;
  }
}
