package org.pcst.runtime.mip;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.pcst.runtime.internal.Names;

/** Names for variables and rows in the characters that every LP and MPS reader accepts. */
final class Labels {
  private static final int MAX_PART = 32;

  private final String[] nodes;
  private final String[] quotas;

  Labels(List<String> nodeNames, List<String> quotaNames) {
    nodes = distinct(Stream.concat(nodeNames.stream(), Stream.of("(root)")).toList());
    quotas = distinct(quotaNames);
  }

  String of(String family, String kinds, int[] indices) {
    StringBuilder label = new StringBuilder(family);
    for (int i = 0; i < indices.length; i++) {
      label.append(i == 0 ? '(' : ',');
      switch (kinds.charAt(i)) {
        case 'q' -> label.append(quotas[indices[i]]);
        case 'k' -> label.append(indices[i] < 0 ? "m" : "").append(Math.abs((long) indices[i]));
        default -> label.append(nodes[indices[i]]);
      }
    }
    return indices.length == 0 ? family : label.append(')').toString();
  }

  /** Where names fold to one spelling, all but the first get their index after a {@code #}. */
  private static String[] distinct(List<String> names) {
    Set<String> taken = new HashSet<>();
    String[] labels = new String[names.size()];
    for (int i = 0; i < labels.length; i++) {
      String plain = Names.ascii(names.get(i));
      plain = plain.substring(0, Math.min(MAX_PART, plain.length()));
      labels[i] = taken.add(plain) ? plain : plain + "#" + i;
    }
    return labels;
  }
}
