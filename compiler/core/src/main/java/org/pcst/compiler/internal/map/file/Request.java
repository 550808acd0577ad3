package org.pcst.compiler.internal.map.file;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pcst.compiler.internal.map.MapException;
import org.pcst.compiler.internal.map.Shape;
import org.pcst.runtime.internal.Names;

/**
 * What a model wants of a map file.
 *
 * @param kinds the shapes that its statement can use
 * @param layer empty if the model names none
 * @param columns the names that its block reads and that can only be columns
 * @param filtered whether its block has a {@code where}
 * @param encoding null if the model names none
 * @param warnings takes a doubt and its cure
 */
public record Request(
    Set<Shape.Kind> kinds,
    String layer,
    Set<String> columns,
    boolean filtered,
    @Nullable Charset encoding,
    BiConsumer<String, String> warnings) {

  /**
   * Picks one of a file's layers.
   *
   * @param fitting those whose shapes the statement can use
   */
  String choose(List<String> layers, List<String> fitting) throws MapException {
    List<String> matches =
        layer.isEmpty()
            ? layers.size() == 1 ? layers : fitting
            : layers.contains(layer)
                ? List.of(layer)
                : layers.stream().filter(layer::equalsIgnoreCase).toList();
    if (matches.size() == 1) {
      return matches.get(0);
    }
    if (layers.isEmpty()) {
      throw new MapException("it has no layer of features", "export a vector layer into it");
    }
    throw new MapException(
        layer.isEmpty() ? "it has several layers" : "it has no layer " + Names.quote(layer),
        layers.stream()
            .limit(20)
            .map(name -> '"' + name + '"')
            .collect(Collectors.joining(", ", "between the braces, set `layer` to one of ", "")));
  }
}
