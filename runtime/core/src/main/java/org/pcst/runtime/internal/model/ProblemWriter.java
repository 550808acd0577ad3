package org.pcst.runtime.internal.model;

import static org.pcst.runtime.internal.model.ModelData.writeNumber;
import static org.pcst.runtime.internal.model.ModelData.writeText;

import java.io.DataOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.Cluster;
import org.pcst.runtime.Link;
import org.pcst.runtime.Node;
import org.pcst.runtime.Objective;
import org.pcst.runtime.Position;
import org.pcst.runtime.Problem;
import org.pcst.runtime.Quota;
import org.pcst.runtime.Reach;

/**
 * Writes the problem of a {@link ModelData}, side constraints apart. Where version 2 had a boolean,
 * later ones have a byte with more values or more bits, so one {@link ProblemReader} reads all.
 */
final class ProblemWriter {
  static final List<Objective> OBJECTIVES =
      List.of(Objective.MINIMIZE_COST, Objective.MAXIMIZE_NET, Objective.MAXIMIZE_PROFIT);

  // The bits of a node or a link.
  static final int REQUIRED = 1;
  static final int FORBIDDEN = 2;
  static final int HAS_DATA = 4;

  // Those of a node.
  static final int LEAF = 8;
  static final int HAS_OPENING = 16;
  static final int HAS_MAX_DEGREE = 32;

  // Those of a link.
  static final int ONE_WAY = 8;
  static final int EXISTING = 16;
  static final int HAS_ID = 32;

  // What a quota or a reach counts: profit or cost, nodes or hops, data, or a quota's own weights.
  static final int AMOUNT = 0;
  static final int COUNT = 1;
  static final int DATA = 2;
  static final int WEIGHTS = 3;

  private final DataOutputStream out;
  private final Problem problem;

  private ProblemWriter(DataOutputStream out, Problem problem) {
    this.out = out;
    this.problem = problem;
  }

  /** Returns what goes on to write further links between its nodes. */
  static ProblemWriter write(DataOutputStream out, Problem problem) throws IOException {
    ProblemWriter writer = new ProblemWriter(out, problem);
    writer.graph();
    out.writeInt(problem.clusters().size());
    for (Cluster cluster : problem.clusters()) {
      writeText(out, cluster.name());
      writer.nodeList(cluster.members());
      writer.quotas(cluster.quotas());
    }
    writer.quotas(problem.quotas());
    writer.limits();
    return writer;
  }

  private void graph() throws IOException {
    writeText(out, problem.name());
    out.writeByte(OBJECTIVES.indexOf(problem.objective()));
    out.writeInt(problem.nodes().size());
    for (Node node : problem.nodes()) {
      node(node);
    }
    nodeList(problem.roots());
    List<Link> links = problem.links();
    out.writeInt(links.size());
    for (Link link : links) {
      link(link);
    }
  }

  private void node(Node node) throws IOException {
    writeText(out, node.name());
    writeNumber(out, node.profit());
    writeNumber(out, node.penalty());
    writeNumber(out, node.cost());
    out.writeByte(
        bit(node.isRequired(), REQUIRED)
            | bit(node.isForbidden(), FORBIDDEN)
            | bit(!node.data().isEmpty(), HAS_DATA)
            | bit(node.isLeaf(), LEAF)
            | bit(node.opening().isPresent(), HAS_OPENING)
            | bit(node.maxDegree().isPresent(), HAS_MAX_DEGREE));
    if (node.opening().isPresent()) {
      writeNumber(out, node.opening().get());
    }
    if (node.maxDegree().isPresent()) {
      out.writeInt(node.maxDegree().getAsInt());
    }
    data(node.data());
    Position position = node.position().orElse(null);
    out.writeBoolean(position != null);
    if (position != null) {
      out.writeDouble(position.x());
      out.writeDouble(position.y());
      out.writeBoolean(position.geographic());
    }
  }

  void link(Link link) throws IOException {
    out.writeInt(problem.indexOf(link.from()));
    out.writeInt(problem.indexOf(link.to()));
    writeNumber(out, link.cost());
    out.writeByte(
        bit(link.isRequired(), REQUIRED)
            | bit(link.isForbidden(), FORBIDDEN)
            | bit(!link.data().isEmpty(), HAS_DATA)
            | bit(link.isOneWay(), ONE_WAY)
            | bit(link.isExisting(), EXISTING)
            | bit(link.id().isPresent(), HAS_ID));
    if (link.id().isPresent()) {
      writeText(out, link.id().get());
    }
    data(link.data());
  }

  private void data(Map<String, BigDecimal> numbers) throws IOException {
    if (!numbers.isEmpty()) {
      out.writeInt(numbers.size());
    }
    for (Map.Entry<String, BigDecimal> number : numbers.entrySet()) {
      writeText(out, number.getKey());
      writeNumber(out, number.getValue());
    }
  }

  private void nodeList(List<String> names) throws IOException {
    out.writeInt(names.size());
    for (String name : names) {
      out.writeInt(problem.indexOf(name));
    }
  }

  private void quotas(List<Quota> quotas) throws IOException {
    out.writeInt(quotas.size());
    for (Quota quota : quotas) {
      if (quota.unit() == Quota.Unit.WEIGHT) {
        weighted(quota);
      } else {
        threshold(quota.unit() == Quota.Unit.NODES, quota.measure().orElse(null), quota.amount());
      }
    }
  }

  private void weighted(Quota quota) throws IOException {
    out.writeByte(WEIGHTS);
    out.writeInt(quota.weights().size());
    for (Map.Entry<String, BigDecimal> weight : quota.weights().entrySet()) {
      out.writeInt(problem.indexOf(weight.getKey()));
      writeNumber(out, weight.getValue());
    }
    writeNumber(out, quota.amount());
  }

  private void limits() throws IOException {
    out.writeBoolean(problem.budget().isPresent());
    if (problem.budget().isPresent()) {
      writeNumber(out, problem.budget().get());
    }
    out.writeInt(problem.reaches().size());
    for (Reach reach : problem.reaches()) {
      threshold(reach.unit() == Reach.Unit.HOPS, reach.measure().orElse(null), reach.limit());
    }
  }

  private void threshold(boolean counts, @Nullable String measure, BigDecimal amount)
      throws IOException {
    out.writeByte(measure != null ? DATA : counts ? COUNT : AMOUNT);
    if (measure != null) {
      writeText(out, measure);
    }
    writeNumber(out, amount);
  }

  private static int bit(boolean set, int bit) {
    return set ? bit : 0;
  }
}
