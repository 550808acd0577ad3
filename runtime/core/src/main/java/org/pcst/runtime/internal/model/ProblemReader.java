package org.pcst.runtime.internal.model;

import static org.pcst.runtime.internal.model.ModelData.readNumber;
import static org.pcst.runtime.internal.model.ModelData.readText;

import java.io.DataInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.Position;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Quota;
import org.pcst.runtime.Reach;

/** Reads what {@link ProblemWriter} writes, and what it wrote in earlier versions. */
final class ProblemReader {
  private final DataInputStream in;
  private final boolean hasRules;
  private final Problem.Builder builder;
  private final List<String> names = new ArrayList<>();

  ProblemReader(DataInputStream in, int version) throws IOException {
    this.in = in;
    hasRules = version >= 3;
    builder = Problem.builder(readText(in));
  }

  Problem problem() throws IOException {
    graph();
    demands();
    if (hasRules) {
      limits();
    }
    return builder.build();
  }

  private void graph() throws IOException {
    builder.objective(ProblemWriter.OBJECTIVES.get(in.readByte()));
    for (int left = in.readInt(); left > 0; left--) {
      Node node = node();
      builder.node(node);
      names.add(node.name());
    }
    for (int left = hasRules ? in.readInt() : 1; left > 0; left--) {
      int root = in.readInt();
      if (root >= 0) {
        builder.addRoot(names.get(root));
      }
    }
    for (int left = in.readInt(); left > 0; left--) {
      builder.link(link());
    }
  }

  private Node node() throws IOException {
    Node node =
        Node.named(readText(in))
            .withProfit(readNumber(in))
            .withPenalty(readNumber(in))
            .withCost(readNumber(in));
    int bits = in.readByte();
    node = has(bits, ProblemWriter.REQUIRED) ? node.required() : node;
    node = has(bits, ProblemWriter.FORBIDDEN) ? node.forbidden() : node;
    node = has(bits, ProblemWriter.LEAF) ? node.leaf() : node;
    node = has(bits, ProblemWriter.HAS_OPENING) ? node.withOpening(readNumber(in)) : node;
    node = has(bits, ProblemWriter.HAS_MAX_DEGREE) ? node.withMaxDegree(in.readInt()) : node;
    for (int left = has(bits, ProblemWriter.HAS_DATA) ? in.readInt() : 0; left > 0; left--) {
      node = node.withData(readText(in), readNumber(in));
    }
    return in.readBoolean()
        ? node.at(new Position(in.readDouble(), in.readDouble(), in.readBoolean()))
        : node;
  }

  Link link() throws IOException {
    String from = names.get(in.readInt());
    String to = names.get(in.readInt());
    BigDecimal cost = readNumber(in);
    int bits = hasRules ? in.readByte() : 0;
    Link link =
        has(bits, ProblemWriter.ONE_WAY) ? Link.arc(from, to, cost) : Link.edge(from, to, cost);
    link = has(bits, ProblemWriter.REQUIRED) ? link.required() : link;
    link = has(bits, ProblemWriter.FORBIDDEN) ? link.forbidden() : link;
    link = has(bits, ProblemWriter.EXISTING) ? link.existing() : link;
    link = has(bits, ProblemWriter.HAS_ID) ? link.withId(readText(in)) : link;
    for (int left = has(bits, ProblemWriter.HAS_DATA) ? in.readInt() : 0; left > 0; left--) {
      link = link.withData(readText(in), readNumber(in));
    }
    return link;
  }

  private void demands() throws IOException {
    for (int left = in.readInt(); left > 0; left--) {
      String name = readText(in);
      List<String> members = new ArrayList<>();
      for (int size = in.readInt(); size > 0; size--) {
        members.add(names.get(in.readInt()));
      }
      builder.cluster(name, members, quotas(hasRules ? in.readInt() : in.readByte()));
    }
    quotas(in.readInt()).forEach(builder::quota);
  }

  private List<Quota> quotas(int count) throws IOException {
    List<Quota> quotas = new ArrayList<>();
    while (quotas.size() < count) {
      quotas.add(
          switch (in.readByte()) {
            case ProblemWriter.DATA -> Quota.data(readText(in), readNumber(in));
            case ProblemWriter.COUNT -> Quota.nodes(readNumber(in).longValueExact());
            case ProblemWriter.WEIGHTS -> Quota.weighted(weights(), readNumber(in));
            default -> Quota.profit(readNumber(in));
          });
    }
    return quotas;
  }

  private Map<String, BigDecimal> weights() throws IOException {
    Map<String, BigDecimal> weights = new LinkedHashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      weights.put(names.get(in.readInt()), readNumber(in));
    }
    return weights;
  }

  private void limits() throws IOException {
    if (in.readBoolean()) {
      builder.budget(readNumber(in));
    }
    for (int left = in.readInt(); left > 0; left--) {
      builder.reach(
          switch (in.readByte()) {
            case ProblemWriter.DATA -> Reach.data(readText(in), readNumber(in));
            case ProblemWriter.COUNT -> Reach.hops(readNumber(in).longValueExact());
            default -> Reach.cost(readNumber(in));
          });
    }
  }

  private static boolean has(int bits, int bit) {
    return (bits & bit) != 0;
  }
}
