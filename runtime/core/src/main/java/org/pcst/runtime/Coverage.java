package org.pcst.runtime;

import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Names;

/** What a tree collects from a cluster, or from all nodes. */
public final class Coverage {
  private final @Nullable String cluster;
  private final @Nullable Quota quota;
  private final BigDecimal collected;

  Coverage(@Nullable String cluster, @Nullable Quota quota, BigDecimal collected) {
    this.cluster = cluster;
    this.quota = quota;
    this.collected = Decimals.normal(collected);
  }

  /** Returns the cluster's name, or nothing for a quota on all nodes. */
  public Optional<String> cluster() {
    return Optional.ofNullable(cluster);
  }

  public Optional<Quota> quota() {
    return Optional.ofNullable(quota);
  }

  /** Returns what the quota counts; the profit if there is none. */
  public BigDecimal collected() {
    return collected;
  }

  public boolean isMet() {
    return quota == null || collected.compareTo(quota.amount()) >= 0;
  }

  @Override
  public String toString() {
    return (cluster == null ? "the whole graph" : "cluster " + Names.quote(cluster))
        + " collects "
        + Decimals.text(collected)
        + (quota == null ? "" : " of a quota of " + quota);
  }
}
