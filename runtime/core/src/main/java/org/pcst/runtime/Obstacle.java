package org.pcst.runtime;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A required node or a quota that no tree can satisfy. */
public final class Obstacle {
  private final String message;
  private final @Nullable String node;
  private final @Nullable String cluster;
  private final @Nullable Quota quota;

  Obstacle(String message, @Nullable String node, @Nullable String cluster, @Nullable Quota quota) {
    this.message = message;
    this.node = node;
    this.cluster = cluster;
    this.quota = quota;
  }

  /** Returns a sentence that names the rule and what is within reach. */
  public String message() {
    return message;
  }

  /** Returns the required node that is out of reach, if that is the obstacle. */
  public Optional<String> node() {
    return Optional.ofNullable(node);
  }

  /** Returns the quota that cannot be met, if that is the obstacle. */
  public Optional<Quota> quota() {
    return Optional.ofNullable(quota);
  }

  /** Returns the cluster of {@link #quota()}, unless that is on all nodes. */
  public Optional<String> cluster() {
    return Optional.ofNullable(cluster);
  }

  @Override
  public String toString() {
    return message;
  }
}
