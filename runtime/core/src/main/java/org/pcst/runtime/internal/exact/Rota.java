package org.pcst.runtime.internal.exact;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.graph.Sorting;

/** Gives each {@link Effort} its share of the work, by what it has counted and not by the clock. */
final class Rota {
  private final List<Effort> efforts;
  private final LongConsumer spent;

  /** By effort: its work so far, each step divided by its weight at the time. */
  private final double[] charged;

  private double now;

  /** Of efforts with equal claims, the first in this list goes first. */
  Rota(List<Effort> efforts, LongConsumer spent) {
    this.spent = spent;
    this.efforts = efforts;
    charged =
        efforts.stream()
            .mapToDouble(
                effort -> effort.weight() > 0 ? (double) effort.deposit() / effort.weight() : 0)
            .toArray();
  }

  /** Returns the efforts that want work, the most neglected first. */
  private synchronized int[] due() {
    IntList wanting = new IntList();
    for (int i = 0; i < charged.length; i++) {
      if (efforts.get(i).weight() > 0) {
        wanting.add(i);
      } else {
        charged[i] = Math.max(charged[i], now);
      }
    }
    int[] order = Sorting.by(wanting.toArray(), i -> charged[i]);
    now = order.length == 0 ? now : charged[order[0]];
    return order;
  }

  synchronized void charge(Effort effort, long work, double weight) {
    spent.accept(work);
    charged[efforts.indexOf(effort)] += (double) work / weight;
  }

  /** One thread's hands in the efforts. */
  final class Hands implements SharedSearch.Shift {
    private final Worker worker;
    private final Effort.@Nullable Hand[] hands = new Effort.Hand[efforts.size()];

    Hands(Worker worker) {
      this.worker = worker;
    }

    @Override
    public long dive() {
      return stepBefore(null);
    }

    /** Takes a step of the most neglected effort that has one, unless that is this effort. */
    @SuppressWarnings("ReferenceEquality")
    long stepBefore(@Nullable Effort own) {
      for (int i : due()) {
        Effort effort = efforts.get(i);
        double weight = effort.weight();
        if (effort == own) {
          return 0;
        }
        Effort.Hand hand = hands[i] == null ? effort.join(worker) : hands[i];
        hands[i] = hand;
        long work = weight > 0 ? hand.step() : 0;
        if (work > 0) {
          charge(effort, work, weight);
          return work;
        }
      }
      return 0;
    }

    @Override
    public void close() {
      Arrays.stream(hands).filter(Objects::nonNull).forEach(Effort.Hand::close);
    }
  }
}
