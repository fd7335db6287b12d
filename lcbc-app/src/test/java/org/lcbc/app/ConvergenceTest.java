package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("study")
class ConvergenceTest {
    @ParameterizedTest
    @CsvFileSource(resources = "/reference-errors.csv")
    void thePapersTestsMatchAnIndependentModel(String name, int order, double coarseReference, double fineReference) {
        Problem problem = Cases.named(name).order(order);
        int ratio = name.startsWith("test3") ? 2 : 1;
        double coarse = Cases.error(problem.cells(20, 20 * ratio));
        double fine = Cases.error(problem.cells(40, 40 * ratio));
        assertThat(coarse).isLessThan(3 * coarseReference);
        assertThat(fine).isLessThan(3 * fineReference);
        assertThat(Cases.rate(coarse, fine)).isGreaterThan(order - 0.4);
    }

    @ParameterizedTest
    @CsvSource({"plane-wave,20,20", "slanted-flux,16,16", "wavy-heat,40,40", "ring,12,72"})
    void everyOrderShows(String name, int first, int second) {
        for (int order = 2; order <= 6; order += 2) {
            assertThat(Cases.rate(Cases.named(name).order(order), first, second))
                    .isGreaterThan(order - 0.5);
        }
    }

    @ParameterizedTest
    @CsvSource({"published,published", "one-sided,one-sided", "fitted,fitted", "auto,one-sided"})
    void everyClosureKeepsTheOrder(String face, String corner) {
        for (int order = 2; order <= 6; order += 2) {
            for (String name : List.of("test2-elliptic", "test3-elliptic")) {
                Problem problem = Cases.named(name, "method.face=" + face, "method.corner=" + corner);
                assertThat(Cases.rate(problem.order(order), 48, 96))
                        .as("%s, order %d", name, order)
                        .isGreaterThan(order - 0.5);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6, 8})
    void oneDimensionServesEveryKind(int order) {
        Problem rod = Cases.named("rod").order(order);
        assertThat(Cases.rate(rod.with("time.step", 0.002), 16)).isGreaterThan(order - 0.5);
        Problem manufactured =
                Cases.set(rod, "manufacture=true", "equation=u_tt = (1 + x)*u_xx - u", "exact=sin(4*x + 1)*cos(2*t)");
        assertThat(Cases.rate(manufactured, 24)).isGreaterThan(order - 0.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"test1-elliptic", "test1-wave", "test2-elliptic", "test2-wave"})
    void orderEight(String name) {
        assertThat(Cases.rate(Cases.named(name).order(8), 16, 16)).isGreaterThan(7.5);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6})
    void everyKindOfEdgeAndVertex(int order) {
        assertThat(Cases.rate(Cases.named("box-poisson").order(order), 14, 14, 14))
                .isGreaterThan(order - 0.5);
    }

    @ParameterizedTest
    @CsvSource({"u_tt,modified-equation,0.3", "u_tt,rk4,0.3", "u_t,bdf,0.2", "u_t,sdirk,0.2", "u_t,rk4,0.01"})
    void threeDimensionsServeEveryIntegratorOnASkewedGrid(String left, String integrator, double end) {
        Problem bend = Cases.named(
                "bend-wave", "manufacture=true", "domain.z=w + r/5", "equation=" + left + " = laplacian(u)");
        assertThat(Cases.rate(bend.with("time.integrator", integrator).end(end), 8, 16, 8))
                .isGreaterThan(3.5);
    }

    @Test
    void aPeriodicAxisMeetsWallsInThreeDimensions() {
        Problem pipe = Problem.create()
                .equation("laplacian(u) = 0")
                .exact("(x^2 - y^2)*z + exp(x/2)*cos(z/2)")
                .domain("formula")
                .with("domain.x", "(1 + r)*cos(2*pi*s)")
                .with("domain.y", "(1 + r)*sin(2*pi*s)")
                .with("domain.z", "w")
                .with("domain.periodic", List.of("s"))
                .boundary("left", "dirichlet")
                .boundary("all", "neumann");
        assertThat(Cases.rate(pipe, 6, 24, 6)).isGreaterThan(3.5);
        assertThat(Cases.error(Cases.set(pipe, "domain.z=3*w", "boundary.all=dirichlet")
                        .cells(8, 40, 8)))
                .isLessThan(1e-2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 1e-2, 1e-4})
    void longCellsLoseNeitherOrderNorAccuracy(double height) {
        Problem strip = Cases.named(
                        "test1-elliptic",
                        "exact=cos(2*x + 0.3)*cos(3*y/H + 0.5)",
                        "domain.y=[0, 'H']",
                        "boundary.top=dirichlet")
                .parameter("H", height)
                .order(6);
        // The corner's fit of total degree 6 also sets the ghosts behind the Neumann wall at the next nodes. The error
        // there tends to 7.1e-6 as the cells lengthen, and is 1e-8 midway. With that wall's own rule it is 2.5e-7.
        assertThat(Cases.error(strip)).isLessThan(1e-5);
        assertThat(Cases.error(Cases.set(strip, "method.split_corners=['left-bottom', 'right-bottom']")))
                .isLessThan(2e-6);
        assertThat(Cases.rate(strip, 20, 20)).isGreaterThan(5.5);
        assertThat(Cases.LCBC.solver(strip).warnings()).isEmpty();
    }

    @Test
    void eitherOrientationGivesTheSameError() {
        Problem mirrored = Cases.named("slanted-flux", "domain.x=1 - r + s/3");
        assertThat(Cases.error(mirrored)).isCloseTo(Cases.error(Cases.named("slanted-flux")), withinPercentage(1e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"u_t", "u_tt", "(1 + x)*u_tt"})
    void dataThatDoNotSeparateKeepTheOrder(String left) {
        Problem problem = Cases.named(
                "plane-wave",
                "equation=" + left + " = laplacian(u)",
                "manufacture=true",
                "exact=exp(-(x + y - t)^2)",
                "time.end=0.4");
        assertThat(Cases.rate(problem.order(6), 16, 16)).isGreaterThan(5.5);
    }

    @Test
    void obliqueAndVariableConditionsKeepTheOrder() {
        Problem problem = Cases.named(
                "rhombus",
                "parameters.degrees=75",
                "boundary.right={ type = 'general', a = '1 + y', b = '2 + sin(y)', by = 0.3 }",
                "boundary.top={ type = 'robin', a = 'exp(x)', b = '1 + x^2' }");
        assertThat(Cases.rate(problem, 16, 16)).isGreaterThan(5.5);
    }

    @Test
    void compatibilityIsMoreAccurateThanExtrapolation() {
        Problem problem = Cases.named("test1-elliptic").order(6);
        assertThat(Cases.error(Cases.set(problem, "method.face=one-sided", "method.corner=one-sided")))
                .isGreaterThan(3 * Cases.error(problem));
    }
}
