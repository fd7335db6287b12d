package org.lcbc.app.input.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcbc.api.InputException;

class FormulaTest {
    private static final double[] POINT = {0.5, 2, -3};

    /** Text with the fewest brackets that keep its meaning, its value, and how tightly it binds. */
    private record Written(String text, double value, int binding) {
        String atLeast(int needed) {
            return binding >= needed ? text : "(" + text + ")";
        }
    }

    private static double value(String text) {
        return Scope.physical(new Parameters(Unknowns.U, null), 3, 0)
                .field(Formula.parse(text, "here"))
                .value(POINT, 4);
    }

    private static Written written(SplittableRandom random, int depth) {
        if (depth == 0) {
            int n = random.nextInt(1, 9);
            return n <= 3
                    ? new Written("xyz".substring(n - 1, n), POINT[n - 1], 5)
                    : new Written(n + "e-1", n / 10.0, 5);
        }
        Written a = written(random, random.nextInt(depth));
        Written b = written(random, depth - 1);
        return switch (random.nextInt(7)) {
            case 0 -> new Written(a.atLeast(1) + " + " + b.atLeast(2), a.value + b.value, 1);
            case 1 -> new Written(a.atLeast(1) + "-" + b.atLeast(2), a.value - b.value, 1);
            case 2 -> new Written(a.atLeast(2) + "*" + b.atLeast(3), a.value * b.value, 2);
            case 3 ->
                new Written(a.atLeast(2) + "/cosh(sin(" + b.text + "))", a.value / Math.cosh(Math.sin(b.value)), 2);
            case 4 -> new Written("-" + b.atLeast(3), -b.value, 3);
            case 5 -> new Written(b.atLeast(5) + "^2", b.value * b.value, 4);
            default -> new Written("2**-cos(" + b.text + ")", Math.pow(2, -Math.cos(b.value)), 4);
        };
    }

    @Property(seed = "1", tries = 500)
    void precedenceIsThatOfMathematics(@ForAll long seed) {
        Written formula = written(new SplittableRandom(seed), 5);
        assertThat(value(formula.text))
                .as(formula.text)
                .isCloseTo(formula.value, within(1e-10 * (1 + Math.abs(formula.value))));
    }

    @Property(seed = "2", tries = 300)
    void everyNumberReadsBackExactly(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double number = Math.scalb(random.nextDouble(-1, 1), random.nextInt(-1000, 1000));
        assertThat(value(Double.toString(number))).isEqualTo(number);
    }

    @Property(seed = "3", tries = 1000)
    void aDamagedFormulaHasAValueOrIsRefusedAtItsPlace(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        StringBuilder text = new StringBuilder(written(random, 3).text);
        String slips = "()+-*/^,=.eu_ 0²⁻π[\u0000\ud835";
        text.insert(random.nextInt(text.length() + 1), slips.charAt(random.nextInt(slips.length())));
        try {
            assertThat(value(text.toString())).isEqualTo(Double.valueOf(value("(" + text + ")")));
        } catch (InputException refusal) {
            assertThat(refusal).hasMessageStartingWith("here: ");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "-y^2; -4",
                "2^3^2; 512",
                "1/2; 0.5",
                "2^-1*4; 2",
                "8/4/2; 1",
                "1-2-3; -4",
                "z^5; -243",
                ".5+5.; 5.5",
                "t*x; 2",
                "ln(e^y); 2",
                "log(exp(y)); 2",
                "floor(log10(1000)); 3",
                "log2(y^3); 3",
                "sign(z); -1",
                "sign(y-2); 0",
                "floor(-x); -1",
                "ceil(x); 1",
                "hypot(z, t); 5",
                "min(t, y, z); -3",
                "max(x, t, y); 4",
                "erf(x)+erfc(x); 1",
                "erf(9); 1",
                "step(0)+step(z); 1",
                "abs(z); 3",
                "atan2(y, 0)/pi; 0.5",
                "pow(y, t); 16",
                "sqrt(t); 2",
                "asin(x)/pi*6; 1",
                "acos(x)/pi*3; 1",
                "tan(atan(y)); 2",
                "sinh(ln(y)); 0.75",
                "tanh(ln(y)); 0.6",
                "asinh(0.75)/ln(2); 1",
                "acosh(1.25)/ln(2); 1",
                "atanh(0.6)/ln(2); 1",
                "−y²; -4",
                "y⁻¹; 0.5",
                "y¹⁰; 1024",
                "cos(2×π·x); -1",
                "1e−1\u00a0÷ x; 0.2"
            })
    void evaluates(String text, double expected) {
        assertThat(value(text)).isCloseTo(expected, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "sinn(x); Did you mean 'sin'",
                "PI; Did you mean 'pi'",
                "2x; product with *",
                "2π; product with *",
                "0,5; point",
                "(x; never closed",
                "x); closes nothing",
                "x +; at the end",
                "sin; is a function",
                "x(1); not a function",
                "atan2(x); two arguments",
                "min(x); two or more",
                "x/0; not finite",
                "log(-1); not finite",
                "1e999; not finite",
                "“x”; quotation mark",
                "n_x; boundary",
                "u_n; not supported",
                "x = 1; expression",
                "grad(x); vector",
                "30°; radians"
            })
    void refuses(String text, String cause) {
        assertThatThrownBy(() -> value(text)).isInstanceOf(InputException.class).hasMessageContaining(cause);
    }

    @Test
    void lengthAndNestingAreLimitedButALongSumIsNotDeep() {
        assertThat(value("x+".repeat(10_000) + "x")).isEqualTo(5000.5);
        assertThat(value("(".repeat(100) + "x" + ")".repeat(100))).isEqualTo(0.5);
        for (String opening : List.of("(", "-", "2^", "sin(")) {
            assertThatThrownBy(() -> value(opening.repeat(10_000) + "x")).hasMessageContaining("nested");
        }
        assertThatThrownBy(() -> value("x+".repeat(40_000) + "x")).hasMessageContaining("limit");
    }
}
