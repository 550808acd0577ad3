package org.pcst.compiler.internal.emit;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The imports of a generated class. A type with the class's own name is written in full. */
final class Imports {
  private final String className;
  private final Set<String> imported = new TreeSet<>();

  Imports(String className) {
    this.className = className;
  }

  /** Returns how the source should spell a type. */
  String use(Class<?> type) {
    return use(type.getName());
  }

  String use(String qualified) {
    String simple = qualified.substring(qualified.lastIndexOf('.') + 1);
    if (simple.equals(className)) {
      return qualified;
    }
    if (!qualified.startsWith("java.lang.")) {
      imported.add(qualified);
    }
    return simple;
  }

  List<String> list() {
    return List.copyOf(imported);
  }
}
