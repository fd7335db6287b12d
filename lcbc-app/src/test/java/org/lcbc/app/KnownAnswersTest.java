package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcbc.api.Decision;

/** Problems as people bring them, with answers from series solutions and published benchmarks. */
class KnownAnswersTest {
    @ParameterizedTest
    @CsvSource({
        "precedence,1,1e-6,0",
        "cooling-slab,0.4579342279377335,1e-7,0",
        "nafems-t4,18.253757,0.02,1",
        "torsion,0.0736713532815,2e-8,4",
        "hot-side,0.43202833188694,5e-7,2"
    })
    void probes(String name, double value, double tolerance, int brokenCorners) {
        Solution solution = Cases.LCBC.solve(Cases.named(name));
        assertThat(solution.probes()[0]).isCloseTo(value, within(tolerance));
        assertThat(String.join("", solution.warnings()).split("corner at", -1)).hasSize(brokenCorners + 1);
    }

    @ParameterizedTest
    @CsvSource({
        "robin-sign,method.order=4,1e-10",
        "corner-values,method.order=2,1e-9",
        "corner-values,method.order=4,1e-9",
        "corner-values,method.order=6,1e-9",
        "rhombus,parameters.degrees=80.406,2e-6",
        "rhombus,parameters.degrees=75.522,2e-6",
        "rhombus,parameters.degrees=60,2e-6",
        "rhombus,parameters.degrees=45,2e-6",
        "insulated,domain.cells=20,1e-6",
        "insulated,domain.cells=100,1e-10",
        "edge-of-definition,method.order=6,1e-6",
        "plain,boundary.all=Dirichlet,1e-9",
        "plain,'boundary.all={ type = \"robin\", a = 1e15 }',1e-9"
    })
    void errors(String name, String override, double bound) {
        assertThat(Cases.error(Cases.named(name, override))).isLessThan(bound);
    }

    @Test
    void aHotSideOvershootsNowhere() {
        Solution solution = Cases.LCBC.solve(Cases.named("hot-side"));
        assertThat(solution.min()).isGreaterThan(-0.01);
        assertThat(solution.max()).isLessThan(1.01);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bdf", "sdirk"})
    void aColdPlateReachesTheSteadyAnswerDespiteTheJump(String integrator) {
        Solution solution = Cases.LCBC.solve(Cases.named(
                "hot-side",
                "equation=u_t = laplacian(u)",
                "initial.u=0",
                "time.end=2",
                "time.integrator=" + integrator));
        assertThat(solution.probes()[0]).isCloseTo(0.43202833188694, within(5e-7));
        assertThat(solution.decisions()).extracting(Decision::name).contains("rough-start");
    }

    @Test
    void aHotFaceOfACubeGivesOneSixthAtItsCentre() {
        Problem cube = Cases.named(
                "hot-side", "domain=box", "domain.cells=16", "method.order=4", "output.probes=[[0.5, 0.5, 0.5]]");
        Solution solution = Cases.LCBC.solve(cube);
        assertThat(solution.probes()[0]).isCloseTo(1 / 6.0, within(1e-6));
        assertThat(solution.warnings())
                .singleElement()
                .asString()
                .contains("left-top edge", "right-top edge", "top-back edge", "top-front edge");
    }

    @Test
    void aLayerThinnerThanACellIsReportedAndStaysInBounds() {
        Problem slab = Cases.named(
                "rod",
                "equation=u_t = 1e-4*u_xx",
                "exact=exp(-100*x)*sin(2*t - 100*x)",
                "time.end=3",
                "method.order=6");
        Solution coarse = Cases.LCBC.solve(slab);
        assertThat(coarse.warnings()).singleElement().asString().contains("left face", "does not resolve");
        assertThat(Math.max(-coarse.min(), coarse.max())).isLessThan(1);
        Solution fine = Cases.LCBC.solve(slab.cells(800));
        assertThat(fine.warnings()).isEmpty();
        assertThat(fine.maxError().orElseThrow()).isLessThan(1e-5);
    }

    @Test
    void aSingularCornerOfARhombusIsReportedAndSparesTheRest() {
        Problem torsion = Cases.named(
                "torsion",
                "domain={ type = 'formula', x = 'r + s/2', y = 's*sqrt(3)/2', cells = 40 }",
                "output.probes=[[0.75, 'sqrt(3)/4']]");
        // Order 2 is not disturbed by the corners. Its error has terms in h^2 and h^3, which are extrapolated away.
        double[] u = IntStream.of(80, 160, 320)
                .mapToDouble(
                        cells -> Cases.LCBC.solve(torsion.order(2).cells(cells)).probes()[0])
                .toArray();
        double limit = (u[0] - 12 * u[1] + 32 * u[2]) / 21;
        Solution solution = Cases.LCBC.solve(torsion);
        assertThat(solution.probes()[0]).isCloseTo(limit, within(1e-6));
        assertThat(solution.warnings()).singleElement().asString().contains("not smooth", "120 degrees");
    }

    @Test
    void aSmoothedInterfaceGivesTheLayeredAnswer() {
        // 1 / k averages to 0.55 over the slab, and to 1 over its left quarter.
        Problem layers = Cases.named(
                "robin-sign",
                "equation=div(grad(u)/(0.55 - 0.45*tanh(40*(x - 0.5)))) = 0",
                "boundary.left=u = 0",
                "domain.cells=[200, 8]");
        Solution solution = Cases.LCBC.solve(layers);
        assertThat(solution.at(0.25, 0.5)).isCloseTo(0.25 / 0.55, within(1e-3));
        assertThat(solution.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "hot-side|boundary.top=u = step(x - 0.3)*step(0.7 - x)|the top face",
                "plain|equation=laplacian(u) = step(0.04 - (x - 0.5)^2 - (y - 0.5)^2)|the source",
                "rod|initial.u=step(x - 1)|the initial state"
            })
    void aJumpInTheDataIsSpread(String name, String override, String words) {
        assertThat(Cases.LCBC.solver(Cases.named(name, override)).decisions())
                .anyMatch(d -> d.name().equals("spread") && d.toString().contains(words));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1e200})
    void theSizeOfTheSolutionDoesNotMatterToTheIteration(double size) {
        assertThat(Cases.error(Cases.named("plain").exact(size + "*x*y").cells(100)))
                .isLessThan(1e-11 * size);
    }

    @Test
    void theSolutionOfZeroMeanIsWeightedByPhysicalArea() {
        // The mean of x^2 + y^2 over the ring from 1 to 2 is 5/2.
        Problem ring =
                Cases.named("ring", "equation=laplacian(u) = 4", "exact=x^2 + y^2 - 2.5", "boundary.left=neumann");
        assertThat(Cases.error(ring)).isLessThan(1e-10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e-6", "1e3"})
    void unitsChangeNeitherAnswersNorWarnings(String length) {
        for (String left : List.of("0", "u_t", "u_tt")) {
            List<Solution> solutions = new ArrayList<>();
            for (String scale : List.of("1", length)) {
                Problem problem = Problem.create()
                        .parameter("L", scale)
                        .equation(left + " = L^2*laplacian(u) + 1")
                        .domain("formula")
                        .with("domain.x", "L*r*(1 + r/4)")
                        .with("domain.y", "L*s")
                        .cells(16)
                        .order(6)
                        .boundary("top", "L*u_n + 3*u = sin(x/L)")
                        .boundary("all", "u = 0");
                solutions.add(Cases.LCBC.solve(
                        left.equals("0") ? problem : problem.initial("0").end(0.5)));
            }
            assertThat(Cases.distance(
                            solutions.get(0).values(), solutions.get(1).values()))
                    .isLessThan(1e-10);
            assertThat(solutions.get(1).warnings())
                    .isNotEmpty()
                    .hasSameSizeAs(solutions.get(0).warnings());
        }
    }

    @Test
    void smoothDataNeverCountAsDisagreeing() {
        SplittableRandom random = new SplittableRandom(5);
        for (int trial = 0; trial < 60; trial++) {
            String exact = "cos(" + random.nextInt(8) + "*x + " + random.nextInt(3) + "*pi/4)*sin("
                    + (1 + random.nextInt(7)) + "*y + " + random.nextInt(3) + "*pi/4)";
            Problem problem = Cases.named(trial % 2 == 0 ? "test1-elliptic" : "test3-elliptic")
                    .exact(exact)
                    .order(2 + 2 * random.nextInt(4))
                    .cells(12 + random.nextInt(200));
            assertThat(Cases.LCBC.ghostFiller(problem).warnings()).as(exact).isEmpty();
        }
    }
}
