package org.pcst.runtime.internal.ascent;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class TurnQueueTest {
  @Test
  void alwaysGivesANodeWithTheLeastKey() {
    SplittableRandom random = new SplittableRandom(1);
    TurnQueue queue = new TurnQueue(40);
    Map<Integer, Long> waiting = new HashMap<>();
    for (int step = 0; step < 20_000; step++) {
      int node = random.nextInt(40);
      if (step % 1000 == 999) {
        queue.clear();
        waiting.clear();
      } else if (!waiting.containsKey(node)) {
        long key = random.nextBoolean() ? random.nextInt(4) : 60 + random.nextInt(8);
        waiting.put(node, key);
        queue.offer(node, key);
      } else {
        long least = Collections.min(waiting.values());
        assertThat(queue.minKey()).isEqualTo(least);
        assertThat(waiting.remove(queue.poll())).isEqualTo(least);
      }
      assertThat(queue.isEmpty()).isEqualTo(waiting.isEmpty());
    }
  }

  @Test
  void keepsTheOrderOfEqualSmallKeys() {
    TurnQueue queue = new TurnQueue(4);
    for (int node : new int[] {2, 0, 3, 1}) {
      queue.offer(node, 5);
    }
    assertThat(new int[] {queue.poll(), queue.poll(), queue.poll(), queue.poll()})
        .containsExactly(2, 0, 3, 1);
  }
}
