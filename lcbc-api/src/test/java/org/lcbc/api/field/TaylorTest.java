package org.lcbc.api.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lcbc.api.field.Samples.assertClose;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class TaylorTest {
    @Property(seed = "1", tries = 60)
    void seriesFormARing(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 4) int variables,
            @ForAll @IntRange(max = 5) int degree) {
        SplittableRandom random = new SplittableRandom(seed);
        Taylor a = Samples.series(random, variables, degree);
        Taylor b = Samples.series(random, variables, degree + 1);
        Taylor c = Samples.series(random, variables, degree);
        assertClose(a.times(b), b.times(a), 1e-14);
        assertClose(a.times(b).times(c), a.times(b.times(c)), 1e-13);
        assertClose(a.times(b.minus(c)), a.times(b).minus(a.times(c)), 1e-13);
    }

    @Property(seed = "2", tries = 60)
    void powersAddTheirExponents(@ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int variables) {
        SplittableRandom random = new SplittableRandom(seed);
        Taylor a = Samples.series(random, variables, 5);
        double p = random.nextDouble(-2, 2);
        double q = random.nextDouble(-2, 2);
        assertClose(a.pow(p).times(a.pow(q)), a.pow(p + q), 1e-11);
        assertClose(a.pow(-1).times(a), Taylor.constant(variables, 5, 1), 1e-12);
        Taylor vanishing = a.plus(-a.value());
        assertClose(vanishing.pow(3), vanishing.times(vanishing).times(vanishing), 1e-14);
    }

    @Property(seed = "3", tries = 60)
    void derivativesObeyTheProductRule(@ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int variables) {
        SplittableRandom random = new SplittableRandom(seed);
        Taylor a = Samples.series(random, variables, 5);
        Taylor b = Samples.series(random, variables, 5);
        int v = random.nextInt(variables);
        assertClose(a.times(b).derivative(v), a.derivative(v).times(b).plus(a.times(b.derivative(v))), 1e-13);
    }

    @Property(seed = "4", tries = 60)
    void aPowerOfASumHasMultinomialCoefficients(
            @ForAll @IntRange(max = 3) int i, @ForAll @IntRange(max = 3) int j, @ForAll @IntRange(max = 2) int k) {
        Taylor sum =
                Taylor.variable(3, 8, 0, 1).plus(Taylor.variable(3, 8, 1, 0)).plus(Taylor.variable(3, 8, 2, 0));
        Taylor power = sum.pow(8);
        double multinomial = Lagrange.factorial(8)
                / (Lagrange.factorial(i) * Lagrange.factorial(j) * Lagrange.factorial(k))
                / Lagrange.factorial(8 - i - j - k);
        assertClose(power.coefficient(i, j, k), multinomial, 1e-14);
        assertThat(power.exponent(power.termOf(i, j, k), 1)).isEqualTo(j);
        assertThat(power.coefficient(i + 9, j, k)).isZero();
        assertClose(power.at(0.1 * i, -0.1 * j, k), Math.pow(1 + 0.1 * i - 0.1 * j + k, 8), 1e-13);
    }
}
