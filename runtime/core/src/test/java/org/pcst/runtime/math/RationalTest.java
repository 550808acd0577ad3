package org.pcst.runtime.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RationalTest {
  /** A fraction by the textbook's rules. */
  private record Fraction(BigInteger top, BigInteger bottom) {
    Rational exact() {
      return Rational.of(top).dividedBy(Rational.of(bottom));
    }
  }

  /** The digits are those of Python's {@code decimal}. */
  @ParameterizedTest
  @CsvSource({
    "log, 2, 6.931471805599453094172321214581765680755e-1",
    "log, 10, 2.302585092994045684017991454684364207601e+0",
    "log, 0.999, -1.000500333583533500142982254068344960755e-3",
    "log, 1.00000000000000000000000000000000000000000000000001, 1.000000000000000000000000000000000000000e-50",
    "log, 1.004, 3.992021269537452999075117871513754627041e-3",
    "log, 123456789.987654321, 1.863140177416801807409393359881987259050e+1",
    "log, 3e-300, -6.896769156095455955140021911683867365757e+2",
    "log, 1/3, -1.098612288668109691395245236922525704647e+0",
    "exp, 1, 2.718281828459045235360287471352662497757e+0",
    "exp, -0.5, 6.065306597126334236037995349911804534419e-1",
    "exp, 1e-30, 1.000000000000000000000000000001000000000e+0",
    "exp, 700, 1.014232054735004509455329595231267615205e+304",
    "exp, -700, 9.859676543759770856705372947849465105116e-305",
    "exp, 22/7, 2.316997229826248023081751379576862980946e+1"
  })
  void logAndExpHaveFortyDigits(String function, String argument, BigDecimal digits) {
    Rational number = Rational.of(argument);
    assertThat((function.equals("log") ? number.log() : number.exp()).toDecimal())
        .isEqualByComparingTo(digits);
  }

  @Test
  void logAndExpUndoEachOther() {
    SplittableRandom random = new SplittableRandom(0);
    for (int i = 0; i < 500; i++) {
      Rational number = Rational.of(BigDecimal.valueOf(random.nextLong(1, 1L << 40), i % 25));
      assertThat(number.log().exp().isEqualTo(number)).as("%s", number).isTrue();
    }
    assertThat(Rational.ONE.log()).isEqualTo(Rational.ZERO);
    assertThat(Rational.ZERO.log()).isEqualTo(Rational.NEGATIVE_INFINITY);
    assertThat(Rational.of(-1).log().isFinite()).isFalse();
    assertThat(Rational.of(710).exp()).isEqualTo(Rational.INFINITY);
    assertThat(Rational.NEGATIVE_INFINITY.exp()).isEqualTo(Rational.ZERO);
  }

  @Test
  void agreesWithPlainFractions() {
    SplittableRandom random = new SplittableRandom(0);
    for (int i = 0; i < 5000; i++) {
      Fraction a = fraction(random);
      Fraction b = fraction(random);
      BigInteger left = a.top().multiply(b.bottom());
      BigInteger right = b.top().multiply(a.bottom());
      BigInteger bottom = a.bottom().multiply(b.bottom());
      assertThat(a.exact().plus(b.exact()))
          .isEqualTo(new Fraction(left.add(right), bottom).exact());
      assertThat(a.exact().minus(b.exact()))
          .isEqualTo(new Fraction(left.subtract(right), bottom).exact());
      assertThat(a.exact().times(b.exact()).times(Rational.of(bottom)))
          .isEqualTo(Rational.of(a.top().multiply(b.top())));
      assertThat(a.exact().compareTo(b.exact())).isEqualTo(left.compareTo(right));
      assertThat(a.exact().floor())
          .isEqualTo(Rational.of(a.top().subtract(a.top().mod(a.bottom())).divide(a.bottom())));
      assertThat(Rational.of(a.exact().toString()))
          .isEqualTo(a.exact())
          .hasSameHashCodeAs(a.exact());
    }
  }

  @Test
  void aDoubleIsTheDecimalThatItPrintsAs() {
    assertThat(Rational.of(0.1).times(Rational.of(3))).isEqualTo(Rational.of("0.3"));
    assertThat(Rational.of("-2.5").round()).isEqualTo(Rational.of(-2));
  }

  @Test
  void rootsAreExactWhereTheyCanBeAndSettleElsewhere() {
    Rational root = Rational.of(2).sqrt();
    assertThat(Rational.of("4/9").sqrt()).isEqualTo(Rational.of("2/3"));
    assertThat(root.times(root).floor()).isEqualTo(Rational.of(2));
    assertThat(root.times(root).ceil()).isEqualTo(Rational.of(2));
    assertThat(Rational.of(root.times(root).toString()).isEqualTo(Rational.of(2))).isTrue();
    assertThat(root.isAbove(Rational.of("1.41421356237309504880168872"))).isTrue();
  }

  @Test
  void aLongSumOfFractionsStaysSmall() {
    Rational sum =
        IntStream.rangeClosed(1, 5000)
            .mapToObj(k -> Rational.ONE.dividedBy(Rational.of(k)))
            .reduce(Rational.ZERO, Rational::plus);
    assertThat(sum.toString()).startsWith("~9.09450885298").hasSizeLessThan(70);
  }

  @Test
  void aDivisionByZeroBehavesAsInDoubles() {
    double[] samples = {-2, 0, 3, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NaN};
    for (double a : samples) {
      for (double b : samples) {
        Rational x = Rational.of(a);
        Rational y = Rational.of(b);
        assertThat(
                Stream.of(x.plus(y), x.times(y), x.dividedBy(y), x.min(y), x.max(y))
                    .map(Rational::doubleValue))
            .as("%s and %s", a, b)
            .containsExactly(a + b, a * b + 0.0, a / b + 0.0, Math.min(a, b), Math.max(a, b));
        assertThat(List.of(x.isBelow(y), x.isAtLeast(y), x.isEqualTo(y)))
            .containsExactly(a < b, a >= b, a == b);
      }
    }
  }

  private static Fraction fraction(SplittableRandom random) {
    long range = random.nextBoolean() ? 50 : Long.MAX_VALUE;
    return new Fraction(
        BigInteger.valueOf(random.nextLong(-range, range)),
        BigInteger.valueOf(random.nextLong(1, range)));
  }
}
