package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** exp(g) is a product along and across the rows when g is a sum. Written as cosh(g) + sinh(g), it is sampled at every node. */
class RowProductsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rectangle | 8 | -3*((x - 0.5 - 0.2*cos(4*t))^2 + (y - 0.5 - 0.2*sin(4*t))^2)
            rectangle | 6 | 800*cos(x*t/20) - 800*cos(y*t/20)
            box | 4 | -(x - t)^2 - y*z*t
            """)
    void aSourceIsTheSameInEitherForm(String domain, int order, String exponent) {
        double[] product = solve(domain, order, "exp(g)".replace("g", exponent));
        double[] sampled = solve(domain, order, "cosh(g) + sinh(g)".replace("g", exponent));

        double size = Arrays.stream(sampled).map(Math::abs).max().orElseThrow();
        assertThat(size).isGreaterThan(0.01);
        assertThat(Cases.distance(product, sampled)).isLessThan(1e-11 * size);
    }

    private static double[] solve(String domain, int order, String source) {
        return Cases.LCBC
                .solve(Problem.create()
                        .equation("u_tt = laplacian(u) + " + source)
                        .domain(domain)
                        .cells(24)
                        .order(order)
                        .boundary("left", "u_n = 0")
                        .boundary("all", "u = 0")
                        .initial("0")
                        .end(0.5))
                .values();
    }
}
