package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcbc.api.Decision;
import org.lcbc.api.InputException;
import org.lcbc.api.NumericalException;
import org.lcbc.api.Shape;
import org.lcbc.api.field.Field;

/** Shapes together with the other features, against exact solutions. */
class ShapesTest {
    private static final String SQUARE = "domain = { type = 'rectangle', x = [-1, 1], y = [-1, 1], cells = 24 }; ";
    private static final String HOLE =
            SQUARE + "shapes.hole = { type = 'circle', center = [0.1, 0.05], radius = 0.37, remove = 'inside' }; ";
    private static final String DISC =
            "domain.cells = 24; shapes.rim = { type = 'circle', radius = 1, remove = 'outside' }; ";

    /** The centre of a disc that starts at 0 in a bath at 1, at t = 0.1, from the series of Bessel functions. */
    private static final double CENTRE = 0.1516448866;

    private static Problem quench() {
        return Cases.stated(
                DISC + "equation = 'u_t = laplacian(u)'; boundary.rim = 'u = 1'; initial.u = 0; time.end = 0.1");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "u_xx + 0.6*u_xy + 2*u_yy + 3*u_x = 0 | boundary.hole=neumann",
                "laplacian(u) = u^3 | boundary.hole=dirichlet",
                "laplacian(u) = 0 | domain.toward=left; domain.stretch=2",
                "laplacian(u) = 0 | domain.periodic=x; exact=sin(pi*x + 0.3)*cos(y)",
                "laplacian(u) = 0 | boundary.hole=u_n + u^3 = w^3 + 2*n_x*cos(2*x + 0.3)*cos(y) - n_y*sin(2*x + 0.3)*sin(y)",
                "laplacian(u) = 0 | domain.x=[0, 2]; domain.symmetry=cylindrical; shapes.hole.center=[0, 0.05]; exact=cos(2*x)*cos(y)",
                "u_t = laplacian(u) - 5*u_x | time={ end = 0.05, integrator = 'rk4' }; exact=exp(-t)*w",
                "u_t = laplacian(u) | time.end=0.1; exact=exp(-5*t)*w; variables.c={ on = 'hole', equation = 'c_t = u - 7*c', initial = 'w/2' }; boundary.hole=u = 2*c",
                "u_tt = laplacian(u) | boundary.hole=neumann; time.end=1; exact=cos(2*t)*w",
                "u_tt = laplacian(u) - u^3 | time.end=0.5; exact=cos(2*t)*w",
                "u_tt = div(k*grad(u)) | time.end=0.5; exact=cos(2*t)*w; shapes.hole={ type = 'circle', radius = 0.5, parameters.k = 3 }"
            })
    void theOrderHolds(String equation, String overrides) {
        Problem problem = Cases.set(
                Cases.stated(
                                HOLE
                                        + "parameters = { k = 1, w = 'sin(2*x + 0.3)*cos(y)' }; exact = 'w'; manufacture = true; boundary.all = 'dirichlet'")
                        .equation(equation),
                overrides.split("; "));
        assertThat(Cases.rate(problem, 32)).isGreaterThan(3.5);
    }

    /** Without compatibility conditions the errors scatter more, so the rate is taken over two doublings. */
    @Test
    void aConductivityThatDependsOnTheSolutionKeepsTheOrder() {
        Problem problem = Cases.stated(
                HOLE
                        + "equation = 'u_t = div((1 + u^2)*grad(u))'; exact = 'sin(2*x + 0.3)*cos(y)'; manufacture = true; boundary = { hole = 'neumann', all = 'dirichlet' }; time.end = 0.05");
        assertThat(Cases.rate(Cases.error(problem), Cases.error(problem.cells(96))) / 2)
                .isGreaterThan(3.7);
    }

    @Test
    void aLineWithAGapKeepsTheOrder() {
        assertThat(Cases.rate(
                        Cases.stated(
                                "equation = 'u_xx = u'; exact = 'exp(x)'; domain = { type = 'interval', x = [-1, 1] }; boundary = { gap = 'neumann', all = 'dirichlet' }; shapes.gap = { type = 'formula', inside = 'abs(x - 0.1) < 0.333', remove = 'inside' }"),
                        30))
                .isGreaterThan(3.5);
    }

    /** A fibre in a uniform field has a uniform field within. A contact resistance acts as a lower conductivity. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "shapes.fibre={ type = 'circle', radius = 0.5, parameters = { k = 5, w = 'x*2/(1 + e)*e/5' } }",
                "shapes.fibre={ type = 'circle', radius = 0.5, parameters = { k = 5, w = 'x*2/(1 + e)*e/5' } }; parameters.e=1/(1/5 + 1/1.5); interfaces={ between = ['domain', 'fibre'], type = 'contact', conductance = 3 }",
                "parameters.k=1 + 4*step(0.25 - x^2 - y^2); exact=x*(1 + (1 - e)/(1 + e)*0.25/max(0.25, x^2 + y^2))"
            })
    void materialsMeetAtFullOrder(String overrides) {
        Problem problem = Cases.set(
                Cases.stated(
                        SQUARE
                                + "equation = 'div(k*grad(u)) = 0'; parameters = { k = 1, e = 5, w = 'x*(1 + (1 - e)/(1 + e)*0.25/(x^2 + y^2))' }; exact = 'w'; boundary.all = 'u = w'"),
                overrides.split("; "));
        assertThat(Cases.rate(problem, 32)).isGreaterThan(3.7);
    }

    @Test
    void integralsAndProbesReachTheWall() {
        Solution solution =
                Cases.LCBC.solve(Cases.stated(DISC + "equation = 'laplacian(u) = -4'; boundary.rim = 'u = x'"));
        assertThat(solution.integral(Field.unknown())).isCloseTo(Math.PI / 2, within(1e-8));
        assertThat(solution.integral(Field.ONE, "rim")).isCloseTo(2 * Math.PI, within(1e-7));
        assertThat(Math.abs(solution.flux("rim", Field.ONE))).isCloseTo(4 * Math.PI, within(2e-7));
        assertThat(solution.at(0.6, 0.8)).isCloseTo(0.6, within(1e-9));
        assertThat(solution.value(0, 0)).isNaN();
    }

    @Test
    void aStartThatMissesTheWallIsRightAndItsBarHonest() {
        Solution solution = Cases.LCBC.solve(quench().cells(40));
        assertThat(solution.at(0, 0))
                .isCloseTo(CENTRE, within(1e-5))
                .isCloseTo(CENTRE, within(solution.estimate().largest()));
    }

    @Test
    void aRunGoesOnFromAnEarlierOneOnAnotherGrid() {
        Solution half = Cases.LCBC.solve(quench().cells(40).end(0.05));
        Problem rest = Cases.stated(DISC + "equation = 'u_t = laplacian(u)'; boundary.rim = 'u = 1'; time.end = 0.1")
                .startingFrom(half);
        assertThat(Cases.LCBC.solve(rest.cells(47)).at(0, 0)).isCloseTo(CENTRE, within(1e-5));
        assertThatThrownBy(() -> Cases.LCBC.solve(rest.with("shapes.rim.radius", 1.3)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("outside its domain");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "boundary.rim=u_n = step(t - 0.03)*step(0.06 - t)/0.06; initial.u=0; output.integrals.sum=u",
                "boundary.rim={ type = 'tank', capacity = 1, conductivity = 1, initial = 0 }; initial.u=1 + 1/pi; time.end=4; output.integrals.sum=u",
                "variables.c={ on = 'rim', equation = 'c_t = u*(1 - c) - 2*c', initial = '0.25 + 0.1*x*y' }; boundary.rim=u_n = -c_t; initial.u=0.5 + 0.3*x; output.integrals={ bulk = 'u', wall = { of = 'c', over = 'rim' } }",
                "variables.c={ on = 'rim', equation = 'c_t = -u_n', initial = '(1 + x)/3' }; boundary.rim=u = c; initial.u=(1 + x)/3; time.end=2; output.integrals={ bulk = 'u', wall = { of = 'c', over = 'rim' } }"
            })
    void wallsWithAStateKeepTheContent(String overrides) {
        Map<String, Double> integrals =
                Cases.LCBC.solve(Cases.set(quench(), overrides.split("; "))).integrals();
        assertThat(integrals.values().stream().mapToDouble(Double::doubleValue).sum())
                .isCloseTo(Math.PI, within(1e-3));
    }

    @Test
    void aFitNeverLooksAcrossAGap() {
        Solution solution = Cases.LCBC.solve(
                Cases.stated(
                        SQUARE
                                + "equation = 'laplacian(u) = 0'; shapes.slit = { type = 'polygon', points = [[-0.2, -2], [-0.19, -2], [0.31, 2], [0.3, 2]], remove = 'inside' }; boundary = { left = 'u = 0', right = 'u = 1', all = 'u_n = 0' }"));
        assertThat(solution.at(0.04, 0)).isCloseTo(0, within(1e-9));
        assertThat(solution.at(0.07, 0)).isCloseTo(1, within(1e-9));
    }

    @Test
    void aHoleBetweenTheNodesIsRefusedWithCellsThatSeeIt() {
        Problem problem = Cases.set(
                Cases.stated(HOLE + "equation = 'laplacian(u) = 0'; boundary = { hole = 'u = 1', all = 'u = 0' }"),
                "shapes.hole={ type = 'circle', center = [0.04, 0.04], radius = 0.02, remove = 'inside' }");
        assertThatThrownBy(() -> Cases.LCBC.solve(problem))
                .isInstanceOf(NumericalException.class)
                .hasMessageContainingAll("hole", "cannot see it", "151 x 151");
        assertThat(Cases.LCBC.solve(problem.cells(151)).max()).isBetween(0.8, 1.01);
    }

    /** Its last cells hold no node on any grid. */
    @Test
    void aTipOfThirteenDegreesKeepsTheOrder() {
        Problem wedge = Cases.stated(
                        SQUARE
                                + "shapes.fin = { type = 'polygon', points = [[-0.57992, 0.66738], [0.2, -0.55], [0.45, -0.35]], remove = 'outside' }; equation = 'laplacian(u) = 3*u'; exact = 'cos(2*x + 1.5*y + 0.4)'; manufacture = true; boundary.fin = 'neumann'")
                .order(6);
        Solution coarse = Cases.LCBC.solve(wedge.cells(36));
        assertThat(coarse.warnings()).isEmpty();
        assertThat(Cases.LCBC
                        .solve(wedge.cells(36).with("output.probes", List.of(List.of(-0.5794, 0.6667))))
                        .warnings())
                .singleElement()
                .asString()
                .contains("lies in a tip");
        assertThat(Cases.rate(coarse.maxError().orElseThrow(), Cases.error(wedge.cells(144))))
                .isGreaterThan(2 * 5.5);
    }

    /** The slit parts two bodies, each of which keeps its own uniform value. */
    @ParameterizedTest
    @CsvSource({"0.08, false", "0.02, true"})
    void aRestartDoesNotReadAcrossAGapWithoutSayingSo(double half, boolean told) {
        Problem parted = Cases.stated(
                SQUARE + "shapes.slit = { type = 'formula', inside = 'abs(x - 0.3*y) < " + half
                        + "', remove = 'inside' }; equation = 'u_t = laplacian(u)'; initial.u = 'step(x - 0.3*y)'; boundary.all = 'u_n = 0'; method.spread = false; time.end = 0.001");
        Solution later = Cases.LCBC.solve(parted.cells(40).end(0.002).startingFrom(Cases.LCBC.solve(parted)));
        assertThat(later.warnings().stream().anyMatch(warning -> warning.contains("blends the two sides")))
                .isEqualTo(told);
        assertThat(told || Math.abs(later.at(half + 0.02, 0) - 1) + Math.abs(later.at(-half - 0.02, 0)) < 1e-9)
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({"x > 0.3, 0", "n_y > 0.5, 0", "x > 300, 1"})
    void aPartThatMissesACutWallIsTold(String where, int warnings) {
        assertThat(Cases.LCBC
                        .solve(Cases.stated(HOLE
                                + "equation = 'laplacian(u) = 0'; boundary.all = 'u = 0'; boundary.hole = [{ where = '"
                                + where + "', condition = 'u_n = 1' }, { condition = 'u_n = 2' }]"))
                        .warnings())
                .filteredOn(warning -> warning.contains("Part 1 covers no point"))
                .hasSize(warnings);
    }

    @Test
    void aPartThatCoversNothingIsToldWhereShapesBecomeBlocks() {
        assertThat(Cases.LCBC
                        .solve(
                                Cases.stated(
                                        SQUARE
                                                + "equation = 'div(k*grad(u)) = 0'; parameters.k = 1; shapes.film = { type = 'rectangle', x = [0.01, 0.02], y = [-1, 1], parameters.k = 0.001 }; boundary = { left = [{ where = 'y > 300', condition = 'u = 5' }, { condition = 'u = 0' }], right = 'u = 1', all = 'u_n = 0' }"))
                        .warnings())
                .filteredOn(warning -> warning.contains("Part 1 covers nothing"))
                .hasSize(1);
    }

    @Test
    void aThinStraightLayerBecomesBlocks() {
        Solution solution = Cases.LCBC.solve(
                Cases.stated(
                        SQUARE
                                + "equation = 'div(k*grad(u)) = 0'; parameters.k = 1; shapes.film = { type = 'rectangle', x = [0.01, 0.02], y = [-1, 1], parameters.k = 0.001 }; boundary = { left = 'u = 0', right = 'u = 11.99', all = 'u_n = 0' }"));
        assertThat(solution.decisions()).extracting(Decision::name).contains("blocks");
        assertThat(solution.at(0.5, 0.3)).isCloseTo(11.49, within(1e-8));
    }

    /** These grids are large enough for bands along the walls, beyond which the later stages have a lower order and nothing is damped. */
    @ParameterizedTest
    @CsvSource({"4, neumann", "6, dirichlet"})
    void bandsKeepTheOrderOfAWave(int order, String wall) {
        Problem wave = Cases.set(
                        Cases.stated(
                                HOLE
                                        + "equation = 'u_tt = laplacian(u)'; exact = 'cos(15*x + 8*y - 17*t)'; manufacture = true; boundary.all = 'dirichlet'; time.end = 0.3"),
                        "shapes.hole.radius=0.2",
                        "boundary.hole=" + wall)
                .order(order);
        assertThat(Cases.rate(wave, 128)).isGreaterThan(order - 0.3);
    }

    /** The larger grid has its steps fused round the hole, as far as each count of threads allows. */
    @Test
    void threadsAndFusedStepsChangeNoBit() {
        Problem wave = Cases.stated(
                        HOLE
                                + "equation = 'u_tt = laplacian(u)'; boundary.all = 'u = 0'; initial = { u = 'exp(-100*((x + 0.6)^2 + y^2))', u_t = 0 }; time.end = 0.3")
                .cells(400);
        assertThat(Cases.LCBC.withThreads(2).solve(wave).values())
                .isEqualTo(Cases.LCBC
                        .withThreads(1)
                        .solve(wave.with("output.probes", List.of(List.of(-0.5, 0.0), List.of(0.9, 0.9))))
                        .values());
    }

    @Test
    void aProgramDrawsAShapeOfItsOwn() {
        Shape belowTheDiagonal = new Shape() {
            @Override
            public int dimension() {
                return 2;
            }

            @Override
            public boolean contains(double[] x) {
                return x[0] + 2 * x[1] < 0.3;
            }

            @Override
            public void cross(double[] from, double[] to, double step, Crossings found) {
                double share = (0.3 - from[0] - 2 * from[1]) / (to[0] - from[0] + 2 * (to[1] - from[1]));
                if (share >= 0 && share <= 1) {
                    found.add(share, new double[] {1, 2, 0}, 0);
                }
            }
        };
        Problem problem = Cases.stated(
                        SQUARE + "equation = 'laplacian(u) = 0'; exact = 'x^3 - 3*x*y^2'; boundary.all = 'dirichlet'")
                .with("shapes.slope", Map.of("type", belowTheDiagonal, "remove", "outside"))
                .boundary("slope", "neumann");
        assertThat(Cases.error(problem)).isLessThan(1e-10);
    }

    /** A polygon of 48 corners beside the circle of its area. */
    @ParameterizedTest
    @CsvSource({"48", "56", "72"})
    void aRoundWallOfFacetsDoesNotLeak(int cells) {
        Problem fin = Cases.stated(
                        DISC
                                + "equation = 'laplacian(u) = 0'; shapes.bore = { type = 'circle', center = [-0.55, 0], radius = 0.2, remove = 'inside' }; boundary = { bore = 'u = 1', rim = 'u_n = -0.1*u' }")
                .cells(cells);
        double radius = Math.sqrt(Math.PI / 24 / Math.sin(Math.PI / 24));
        List<List<Double>> corners = IntStream.range(0, 48)
                .mapToObj(k -> List.of(radius * Math.cos(k * Math.PI / 24), radius * Math.sin(k * Math.PI / 24)))
                .toList();
        assertThat(Cases.LCBC
                        .solve(fin.with(
                                "shapes.rim", Map.of("type", "polygon", "points", corners, "remove", "outside")))
                        .at(0.9, 0))
                .isCloseTo(Cases.LCBC.solve(fin).at(0.9, 0), within(4e-4));
    }
}
