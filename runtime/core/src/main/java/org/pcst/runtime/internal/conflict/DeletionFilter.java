package org.pcst.runtime.internal.conflict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;

/**
 * The deletion filter of Chinneck and Dravnieks (1991), dropping halves before single parts. It
 * takes about 2k log(n/k) tests to find k parts among n. What it holds is infeasible at any time,
 * and a test without an answer only leaves a part in doubt.
 */
final class DeletionFilter {
  private final BitSet held;
  private final Function<BitSet, Answer> judge;

  /** The parts that were kept without a proof that they are needed. */
  private final List<int[]> doubtful = new ArrayList<>();

  /** Starts from some rules that are infeasible, and drops rules from that same set. */
  DeletionFilter(BitSet held, Function<BitSet, Answer> judge) {
    this.held = held;
    this.judge = judge;
  }

  /**
   * Drops what it can of some groups of parts, each of which is some rules. It tries each group
   * whole first. Returns the parts that are left in doubt.
   */
  List<int[]> filter(List<List<int[]>> groups) {
    List<Answer> answers = new ArrayList<>();
    groups.forEach(group -> answers.add(drop(group)));
    for (int i = 0; i < groups.size(); i++) {
      split(groups.get(i), answers.get(i));
    }
    return doubtful;
  }

  /** Goes on from what became of dropping these parts together. */
  private void split(List<int[]> parts, Answer without) {
    if (without == Answer.INFEASIBLE) {
      return;
    }
    if (parts.size() == 1 || without == Answer.OUT_OF_TIME) {
      doubtful.addAll(without == Answer.FEASIBLE ? List.of() : parts);
      return;
    }
    List<int[]> second = parts.subList(0, parts.size() / 2);
    List<int[]> first = parts.subList(parts.size() / 2, parts.size());
    Answer withoutFirst = drop(first);
    split(first, withoutFirst);
    split(second, withoutFirst == Answer.INFEASIBLE ? without : drop(second));
  }

  private Answer drop(List<int[]> parts) {
    BitSet rest = (BitSet) held.clone();
    parts.forEach(part -> Arrays.stream(part).forEach(rest::clear));
    Answer answer = rest.isEmpty() ? Answer.FEASIBLE : judge.apply(rest);
    if (answer == Answer.INFEASIBLE) {
      held.and(rest);
    }
    return answer;
  }
}
