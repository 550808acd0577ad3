package org.pcst.compiler.internal.emit;

import java.util.HashSet;
import java.util.Set;
import javax.lang.model.SourceVersion;
import org.pcst.runtime.internal.Names;

/** Hands out Java identifiers that differ from each other and from the templates' own. */
final class JavaScope {
  private static final Set<String> RESERVED =
      Set.of(
          "data",
          "side",
          "cplex",
          "mip",
          "zero",
          "tree",
          "row",
          "rhs",
          "constant",
          "params",
          "members",
          "Math",
          "Double",
          "java",
          "org",
          "ilog",
          "var",
          "yield");

  private final Set<String> taken;

  JavaScope() {
    taken = new HashSet<>(RESERVED);
  }

  /** Starts a scope inside another. */
  JavaScope(JavaScope outer) {
    taken = new HashSet<>(outer.taken);
  }

  String fresh(String wanted) {
    String plain = Names.ascii(wanted);
    // A capital could hide a class, and underscores alone are no name.
    plain = plain.matches("[a-z].*|[A-Z][0-9]*") ? plain : "v" + plain;
    String name = plain;
    for (int copy = 2; SourceVersion.isKeyword(name) || !taken.add(name); copy++) {
      name = plain + copy;
    }
    return name;
  }
}
