package org.pcst.compiler.internal.algebra;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.pcst.runtime.internal.Names;

/** A distinct name for each family of variables and rows, which LP and MPS readers accept. */
public final class FileNames {
  private static final int MAX_LENGTH = 40;

  /** What a reader could take for a number or a keyword. */
  private static final Pattern RISKY =
      Pattern.compile(
          "(?i)(?:[0-9e]|inf|nan).*|obj|rhs|st|s|subject|such|free|bounds?|bin(?:ary|aries)?|gen(?:erals?)?|integers?|semis?|sos|m(?:in|ax)(?:imi[sz]e|imum)?");

  private final IdentityHashMap<Object, String> names = new IdentityHashMap<>();
  private final Set<String> taken = new HashSet<>();

  public FileNames(List<Algebra.Family> families, List<Algebra.Rows> lines) {
    families.forEach(family -> assign(family, family.name()));
    for (Algebra.Rows rows : lines) {
      for (int i = 0; i < rows.relations().size(); i++) {
        assign(rows.relations().get(i), rows.nameOf(i));
      }
    }
  }

  public String of(Algebra.Family family) {
    return requireNonNull(names.get(family));
  }

  public String of(Algebra.Relation relation) {
    return requireNonNull(names.get(relation));
  }

  private void assign(Object owner, String wanted) {
    String plain = Names.ascii(wanted);
    plain =
        (RISKY.matcher(plain).matches() ? "_" : "")
            + plain.substring(0, Math.min(MAX_LENGTH, plain.length()));
    String name = plain;
    for (int copy = 2; !taken.add(name); copy++) {
      name = plain + "_" + copy;
    }
    names.put(owner, name);
  }
}
