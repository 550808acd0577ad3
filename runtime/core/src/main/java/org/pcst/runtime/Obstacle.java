package org.pcst.runtime;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A rule that no tree can keep together with the others. */
public final class Obstacle {
  /** The kind of rule. A later release may add more. */
  public enum Kind {
    REQUIRED_NODE,
    QUOTA,
    REQUIRED_LINK,
    FORBIDDEN,
    ONE_WAY,
    LEAF,
    MAX_DEGREE,
    REACH,
    BUDGET,
    CONSTRAINT
  }

  private final String message;
  private final Kind kind;
  private final @Nullable Object subject;
  private final @Nullable String place;

  Obstacle(String message, Kind kind, @Nullable Object subject, @Nullable String place) {
    this.place = place;
    this.message = message;
    this.kind = kind;
    this.subject = subject;
  }

  /** Returns the rule in words, with what is within reach if that is known. */
  public String message() {
    return message;
  }

  public Kind kind() {
    return kind;
  }

  /** Returns the node whose rule it is, if one is known. */
  public Optional<String> node() {
    return subject(String.class);
  }

  /** Returns the link whose rule it is, if one is known. */
  public Optional<Link> link() {
    return subject(Link.class);
  }

  public Optional<Reach> reach() {
    return subject(Reach.class);
  }

  /** Returns the side constraint that cannot be met, if one is known. */
  public Optional<Constraint> constraint() {
    return subject(Constraint.class);
  }

  /** Returns the quota that cannot be met, if that is the obstacle. */
  public Optional<Quota> quota() {
    return subject(Demand.class).map(Demand::quota);
  }

  /** Returns the cluster of {@link #quota()}, unless that is on all nodes. */
  public Optional<String> cluster() {
    return subject(Demand.class).flatMap(Demand::cluster);
  }

  /** Returns the rule's {@code file:line:column}, without the folder, if a model states it. */
  public Optional<String> place() {
    return Optional.ofNullable(place);
  }

  @Override
  public String toString() {
    return message;
  }

  Obstacle at(@Nullable String where) {
    return new Obstacle(message, kind, subject, where);
  }

  private <T> Optional<T> subject(Class<T> type) {
    return Optional.ofNullable(subject).filter(type::isInstance).map(type::cast);
  }
}
