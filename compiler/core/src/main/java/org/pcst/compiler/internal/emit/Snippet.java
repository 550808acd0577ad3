package org.pcst.compiler.internal.emit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.stringtemplate.v4.ST;
import org.stringtemplate.v4.STGroup;

/** A node of the output model: a template's name and its arguments, which may be snippets. */
final class Snippet {
  private final String template;
  private final Map<String, Object> arguments = new LinkedHashMap<>();

  Snippet(String template) {
    this.template = template;
  }

  /** Sets an argument; null and the empty string leave it unset. */
  Snippet with(String name, @Nullable Object value) {
    if (value != null && !value.equals("")) {
      arguments.put(name, value);
    }
    return this;
  }

  ST instantiate(STGroup templates) {
    ST instance = requireNonNull(templates.getInstanceOf(template), template);
    arguments.forEach((name, value) -> instance.add(name, instantiate(value, templates)));
    return instance;
  }

  private static Object instantiate(Object value, STGroup templates) {
    if (value instanceof List<?> list) {
      return list.stream()
          .map(item -> instantiate(item, templates))
          .collect(Collectors.toCollection(ArrayList::new));
    }
    return value instanceof Snippet snippet ? snippet.instantiate(templates) : value;
  }
}
