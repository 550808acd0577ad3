package org.pcst.runtime;

import java.util.List;

/**
 * Lines of a model that cannot hold together, whatever the other lines say. In a problem that was
 * built in Java, each rule counts as a line.
 */
public final class Conflict {
  private final List<Obstacle> rules;
  private final boolean smallest;

  Conflict(List<Obstacle> rules, boolean smallest) {
    this.rules = List.copyOf(rules);
    this.smallest = smallest;
  }

  /** Returns what the lines state. One that states many rules at once has the subject of one. */
  public List<Obstacle> rules() {
    return rules;
  }

  /** Returns whether it is proved that without any one of the lines, the rest can be met. */
  public boolean isSmallest() {
    return smallest;
  }

  @Override
  public String toString() {
    return rules.toString();
  }
}
