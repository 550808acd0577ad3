package org.pcst.runtime.internal.conflict;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.pcst.runtime.Backend;
import org.pcst.runtime.Conflict;
import org.pcst.runtime.Obstacle;
import org.pcst.runtime.Obstacle.Kind;
import org.pcst.runtime.Problem;
import org.pcst.runtime.SolveOptions;
import org.pcst.runtime.SolverException;
import org.pcst.runtime.internal.Decimals;
import org.pcst.runtime.internal.Names;
import org.pcst.runtime.internal.graph.IntList;
import org.pcst.runtime.internal.model.Flags;
import org.pcst.runtime.internal.run.Limits;
import org.pcst.runtime.internal.run.Outcome;
import org.pcst.runtime.internal.run.Run;

/**
 * Finds the {@link Conflict} of an infeasible run. It drops whole lines first, which is what {@link
 * Conflict#isSmallest()} speaks of. Then it briefly tries the rules within the lines that are left,
 * so as to name the nodes of an {@code each node} that matter.
 */
public final class ConflictSearch {
  /** Solves a problem. An outcome has an obstacle if the problem is infeasible. */
  public interface Prover {
    Outcome solve(Problem problem, SolveOptions options);
  }

  /** The search may take as long as the proof did, or this if that is more. */
  private static final double PATIENCE_SECONDS = 10;

  /**
   * The share of that time for one solve at first, and for each of two refinements of the message.
   */
  private static final double SHARE = 0.1;

  private static final int MAX_NAMED = 3;

  private final Prover prover;
  private final RuleBook book;
  private final PathTest paths;
  private final SolveOptions options;

  /** The clock of all the work, and that of the search for lines. */
  private final Limits whole;

  private final Limits limits;
  private final double shortSeconds;
  private final BitSet held;

  /** By rule: its place, or else a key of its own. */
  private final List<String> places = new ArrayList<>();

  public ConflictSearch(Run run, Prover prover) {
    this.prover = prover;
    double seconds = Math.max(PATIENCE_SECONDS, run.limits().elapsed().toMillis() / 1000.0);
    shortSeconds = SHARE * seconds;
    options = run.options().withListener(progress -> {});
    whole = within(Math.min(seconds, run.limits().secondsLeft()));
    limits = within((1 - 2 * SHARE) * whole.secondsLeft());
    book = new RuleBook(run.problem());
    paths = new PathTest(book);
    held = book.all();
    for (RuleBook.Entry entry : book.entries) {
      places.add(located(entry, "").place().orElse(places.size() + ":"));
    }
  }

  /** Returns whether the rules are infeasible themselves, and not only under a formulation. */
  public boolean confirms() {
    return judge(held, limits, limits.secondsLeft()) == Answer.INFEASIBLE;
  }

  /** Searches, and returns nothing if there is no rule at all. */
  public Optional<Conflict> find() {
    if (held.isEmpty()) {
      return Optional.empty();
    }
    Collection<int[]> doubtful = parts(rule -> lineOf(places.get(rule)));
    doubtful = filter(doubtful, limits, shortSeconds);
    boolean smallest = filter(doubtful, limits, Double.MAX_VALUE).isEmpty();
    Limits brief = within(Math.min(shortSeconds, whole.secondsLeft()));
    for (Function<Integer, String> finer :
        List.<Function<Integer, String>>of(places::get, String::valueOf)) {
      Map<String, Long> counts =
          parts(finer).stream().collect(Collectors.groupingBy(this::lineOf, Collectors.counting()));
      filter(
          parts(finer).stream().filter(part -> counts.getOrDefault(lineOf(part), 0L) > 1).toList(),
          brief,
          shortSeconds);
    }
    return Optional.of(
        Backend.conflict(parts(places::get).stream().map(this::statement).toList(), smallest));
  }

  /**
   * Returns the rule of the conflict that a planner would change first, and what it is up against.
   */
  public Obstacle blame() {
    int last = held.length() - 1;
    RuleBook.Entry blamed = book.entries.get(last);
    int[] own = held.stream().filter(rule -> places.get(rule).equals(places.get(last))).toArray();
    List<String> others =
        held.stream()
            .filter(rule -> !places.get(rule).equals(places.get(last)))
            .mapToObj(rule -> plural(book.entries.get(rule).kind()))
            .distinct()
            .toList();
    return blamed.saying(
        statement(own).message()
            + " cannot be met"
            + (others.isEmpty() ? "" : " together with " + Names.listed(others, others.size()))
            + (blamed.subject() instanceof BigDecimal budget ? price(last, budget) : ""));
  }

  /**
   * Returns the parts that are left in doubt. It tries first to be rid of what is slow to judge.
   */
  private List<int[]> filter(Collection<int[]> parts, Limits clock, double secondsEach) {
    Map<Kind, List<int[]>> byKind = new LinkedHashMap<>();
    parts.stream()
        .sorted(Comparator.comparingInt(part -> part[0]))
        .forEach(
            part ->
                byKind
                    .computeIfAbsent(book.entries.get(part[0]).kind(), kind -> new ArrayList<>())
                    .add(part));
    List<List<int[]>> groups = new ArrayList<>(byKind.values());
    Collections.reverse(groups);
    return new DeletionFilter(held, rules -> judge(rules, clock, secondsEach)).filter(groups);
  }

  private Answer judge(BitSet rules, Limits clock, double seconds) {
    if (clock.isReached()) {
      return Answer.OUT_OF_TIME;
    }
    Answer plain = paths.judge(rules);
    return plain != Answer.UNKNOWN
        ? plain
        : solve(rules, 1, clock, seconds)
            .map(
                outcome ->
                    outcome.hasTree()
                        ? Answer.FEASIBLE
                        : outcome.obstacle() != null ? Answer.INFEASIBLE : Answer.UNKNOWN)
            .orElse(Answer.UNKNOWN);
  }

  /** Returns nothing if the rules make a problem that cannot be built or solved. */
  private Optional<Outcome> solve(BitSet rules, double gap, Limits clock, double seconds) {
    try {
      Problem problem = book.with(rules, clock);
      Duration time = Flags.duration(Math.min(seconds, clock.secondsLeft()));
      return Optional.of(prover.solve(problem, options.withGap(gap).withTimeLimit(time)));
    } catch (IllegalArgumentException | SolverException | Limits.Reached unfit) {
      return Optional.empty();
    }
  }

  private String price(int budgetRule, BigDecimal budget) {
    BitSet others = book.all();
    others.clear(budgetRule);
    return solve(others, 0, whole, shortSeconds)
        .map(Outcome::bound)
        .filter(least -> least.compareTo(budget) > 0)
        .map(least -> ": the cheapest network costs at least " + Decimals.text(least))
        .orElse("");
  }

  /** Groups the rules that are still held. */
  private List<int[]> parts(Function<Integer, String> key) {
    Map<String, IntList> parts = new LinkedHashMap<>();
    held.stream()
        .forEach(rule -> parts.computeIfAbsent(key.apply(rule), unused -> new IntList()).add(rule));
    return parts.values().stream().map(IntList::toArray).toList();
  }

  private Obstacle statement(int[] rules) {
    List<String> texts =
        Arrays.stream(rules).mapToObj(rule -> book.entries.get(rule).text()).distinct().toList();
    return located(book.entries.get(rules[0]), Names.listed(texts, MAX_NAMED));
  }

  private Obstacle located(RuleBook.Entry entry, String message) {
    return Backend.located(entry.saying(message), book.problem);
  }

  private Limits within(double seconds) {
    return new Limits(options.withTimeLimit(Flags.duration(seconds)));
  }

  private String lineOf(int[] part) {
    return lineOf(places.get(part[0]));
  }

  private static String lineOf(String place) {
    return place.substring(0, place.lastIndexOf(':'));
  }

  private static String plural(Kind kind) {
    return switch (kind) {
      case REQUIRED_NODE -> "the required nodes";
      case QUOTA -> "the quotas";
      case FORBIDDEN -> "the forbidden parts";
      case ONE_WAY -> "the one-way links";
      case REQUIRED_LINK -> "the required links";
      case LEAF -> "the leaves";
      case MAX_DEGREE -> "the limits on degrees";
      case CONSTRAINT -> "the side constraints";
      case REACH -> "the reach";
      case BUDGET -> "the budget";
    };
  }
}
