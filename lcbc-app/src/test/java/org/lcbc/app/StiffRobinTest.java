package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A slab and a square bar are quenched. On 20 cells a Biot number of 20,000 is where the Dirichlet treatment starts. */
class StiffRobinTest {
    /** The series for the slab at t = 0.1, whose eigenvalues obey m tan m = Bi. */
    private static double slab(double biot, double x) {
        double sum = 0;
        for (int k = 0; k < 12; k++) {
            double m = (k + 0.5) * Math.PI;
            for (int iteration = 0; iteration < 40; iteration++) {
                m = k * Math.PI + Math.atan(biot / m);
            }
            sum += 4 * Math.sin(m) / (2 * m + Math.sin(2 * m)) * Math.cos(m * x) * Math.exp(-0.1 * m * m);
        }
        return sum;
    }

    private static double error(int dimension, int order, double biot) {
        Problem slab = Cases.named("quench", "boundary.right=u_n + " + biot + "*u = 0", "output.probes=[]");
        Problem bar = Cases.set(
                slab,
                "equation=u_t = laplacian(u)",
                "domain=rectangle",
                "boundary.bottom=u_n = 0",
                "boundary.top=u_n + " + biot + "*u = 0");
        double[] u =
                Cases.LCBC.solve((dimension == 1 ? slab : bar).order(order)).values();
        double[] line = IntStream.rangeClosed(0, 20)
                .mapToDouble(i -> slab(biot, i / 20.0))
                .toArray();
        return IntStream.range(0, u.length)
                .mapToDouble(i -> Math.abs(u[i] - line[i % 21] * (dimension == 1 ? 1 : line[i / 21])))
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"1,30", "1,1e3", "1,19900", "1,20100", "1,1e9", "2,100", "2,19900", "2,20100"})
    void higherOrdersAreFarBetterThanTheSecond(int dimension, double biot) {
        double second = error(dimension, 2, biot);
        for (int order = 4; order <= 8; order += 2) {
            assertThat(error(dimension, order, biot)).as("order %d", order).isLessThan(second / 80);
        }
    }

    /** The solution is linear, so the correction is exact; without it the error would be 5e-5. */
    @ParameterizedTest
    @ValueSource(strings = {"direct", "multigrid"})
    void theDirichletTreatmentKeepsTheFilmsResistance(String solver) {
        Problem problem = Cases.named(
                "plain",
                "equation=laplacian(u) = 0",
                "exact=x",
                "domain.cells=20",
                "boundary={ bottom = 'neumann', top = 'neumann', all = { type = 'robin', a = 21000 } }",
                "method.solver=" + solver);
        assertThat(Cases.error(problem)).isLessThan(1e-11);
    }
}
