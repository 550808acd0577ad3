package org.pcst.runtime.internal.model;

import org.pcst.runtime.Obstacle;
import org.pcst.runtime.Quota;

/** Identifies a required node or a quota, so that an obstacle can be traced to its line. */
public final class Rule {
  /** The constraints of a formulation or beside it, taken together. */
  public static final String CONSTRAINTS = "constraints";

  private Rule() {}

  public static String required(String node) {
    return "node " + node;
  }

  public static String clusterQuota(String cluster) {
    return "cluster " + cluster;
  }

  public static String overallQuota(Quota quota) {
    return "quota " + quota;
  }

  /** Returns the rule that cannot be met. */
  public static String of(Obstacle obstacle) {
    return obstacle
        .node()
        .map(Rule::required)
        .or(() -> obstacle.cluster().map(Rule::clusterQuota))
        .or(() -> obstacle.quota().map(Rule::overallQuota))
        .orElse(CONSTRAINTS);
  }
}
