package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.field.Field;

/** Statements that mean the same give the same answer, whichever closures and solves they lead to. */
class EquivalenceTest {
    /** k u'' = c u - f, or the same with a rate, with convection on the left and a value on the right. */
    private record Slab(String rate, boolean plate, double k, double c, double h, double ambient, double value) {
        static Slab random(int seed) {
            SplittableRandom random = new SplittableRandom(seed);
            return new Slab(
                    List.of("0", "#_t", "0", "#_tt").get(seed % 4),
                    seed % 3 == 2,
                    random.nextDouble(0.5, 2),
                    random.nextDouble(0, 3),
                    Math.pow(10, random.nextDouble(-1, 1)),
                    random.nextDouble(280, 320),
                    random.nextDouble(350, 450));
        }

        boolean isSteady() {
            return rate.equals("0");
        }

        /** It obeys both conditions, so a start from it is smooth. */
        String exact() {
            return "(" + value + " + " + h * (value - ambient) / (k + h) + "*(x - 1) + 20*sin(pi*x)^2*x"
                    + (plate ? "*cos(pi*y)" : "") + (isSteady() ? ")" : "*cos(t))");
        }

        String equation(String name, String more) {
            return (rate + " = " + k + "*laplacian(#) - " + c + "*#" + more).replace("#", name);
        }

        String convection(String name) {
            return (k + "*#_n + " + h + "*(# - " + ambient + ") = 0").replace("#", name);
        }

        Problem problem() {
            Problem problem = Problem.create()
                    .equation(equation("u", ""))
                    .domain(plate ? "rectangle" : "interval")
                    .exact(exact())
                    .with("manufacture", true)
                    .boundary("left", convection("u"))
                    .boundary("right", "u = " + value)
                    .order(8)
                    .with("output.probes", List.of(plate ? List.of(0.1, 0.3) : List.of(0.1)));
            problem = plate
                    ? problem.boundary("top", "u_n = 0")
                            .boundary("bottom", "u_n = 0")
                            .cells(24, 16)
                    : problem.cells(24);
            return isSteady() ? problem : problem.end(0.1);
        }
    }

    private static double probe(Problem problem) {
        return Cases.LCBC.solve(problem).probes()[0];
    }

    static IntStream seeds() {
        return IntStream.range(0, 4);
    }

    @Tag("study")
    @Test
    void allOfThatHoldsForManyMoreSeeds() {
        IntStream.range(4, 36).forEach(seed -> {
            aConditionMayBeStatedInAnyWay(seed);
            blocksUnknownsGuessesAndUnitsChangeNothing(seed);
        });
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aConditionMayBeStatedInAnyWay(int seed) {
        Slab slab = Slab.random(seed);
        Problem problem = slab.problem();
        double expected = probe(problem);
        Field u = Field.unknown();
        List<Problem> others = List.of(
                problem.boundary(
                        "left",
                        BoundaryCondition.of(u.normalDerivative()
                                        .times(slab.k)
                                        .plus(u.minus(slab.ambient).times(slab.h)))
                                .equalTo(Field.ZERO)),
                slab.rate.endsWith("tt")
                        ? problem
                        : Cases.set(
                                problem,
                                "boundary.left={type='radiation', emissivity=0, conductivity=%s, h=%s, ambient=%s}"
                                        .formatted(slab.k, slab.h, slab.ambient)),
                Cases.set(
                        problem,
                        "boundary.left={type='robin', b=%s, a=%s, value=%s}"
                                .formatted(slab.k, slab.h, slab.h * slab.ambient)),
                problem.parameter("e", 0).boundary("left", "e*u^4 + " + slab.convection("u")),
                problem.parameter("e", 0).equation(slab.equation("u", " + e*u^3")));
        others.forEach(other -> assertThat(probe(other)).as("%s", other).isCloseTo(expected, within(1e-9)));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void blocksUnknownsGuessesAndUnitsChangeNothing(int seed) {
        Slab slab = Slab.random(seed);
        Problem problem = slab.problem();
        // These take other closures, so they agree to the error of the scheme.
        Offset<Double> error = within(2e-4);
        double expected = probe(problem);
        String rest = slab.plate ? "type='rectangle', cells=[12, 16]" : "type='interval', cells=12";
        Problem blocks = Problem.parse(
                problem.toString().replaceAll("(?s)\\[domain].*?(\\n\\n|$)", "").replaceAll("(?m)^domain.*$", ""));
        assertThat(probe(Cases.set(
                        blocks, "blocks.a={x=[0, 0.5], " + rest + "}", "blocks.b={x=[0.5, 1], " + rest + "}")))
                .as("two blocks")
                .isCloseTo(expected, error);

        Problem nonlinear = problem.equation(slab.equation("u", " + 1e-30*u^2"));
        assertThat(probe(nonlinear)).as("a negligible term").isCloseTo(expected, error);
        if (slab.isSteady()) {
            assertThat(probe(nonlinear.initial("1000*cos(3*x)")))
                    .as("a guess")
                    .isCloseTo(probe(nonlinear), within(1e-9));
        }

        for (double unit : new double[] {1e-9, 1e9}) {
            Slab scaled =
                    new Slab(slab.rate, slab.plate, slab.k, slab.c, slab.h, unit * slab.ambient, unit * slab.value);
            Solution pair = Cases.LCBC.solve(Cases.set(
                    problem.unknowns("u", "v"),
                    "equation=['%s', '%s']".formatted(slab.equation("u", ""), slab.equation("v", "")),
                    "exact=['%s', '%s*%s']".formatted(slab.exact(), unit, slab.exact()),
                    "boundary={left=['%s', '%s'], right=['u = %s', 'v = %s']%s}"
                            .formatted(
                                    slab.convection("u"),
                                    scaled.convection("v"),
                                    slab.value,
                                    scaled.value,
                                    slab.plate ? ", all='neumann'" : "")));
            assertThat(pair.probes()[0]).as("beside v in units of %s", unit).isCloseTo(expected, error);
            assertThat(pair.of("v").probes()[0] / unit)
                    .as("v in units of %s", unit)
                    .isCloseTo(pair.probes()[0], within(1e-6));
        }
    }

    @Test
    void aRadiatingWallThatDoesNotRadiateOnlyConvects() {
        Problem problem = Problem.create()
                .equation("laplacian(u) = 0")
                .domain("interval")
                .cells(8)
                .boundary("right", "u = 400");
        assertThat(Cases.LCBC
                        .solve(Cases.set(
                                problem,
                                "boundary.left={type='radiation', conductivity=1, emissivity=0, h=1, ambient=300}"))
                        .at(0))
                .isCloseTo(350, within(1e-10));
    }

    /** The same rod in metres and seconds, and in millimetres and hours. */
    @ParameterizedTest
    @ValueSource(strings = {"", " - u^2/T"})
    void lengthsAndTimesMayHaveAnyUnits(String loss) {
        DoubleBinaryOperator probe = (length, time) -> Cases.LCBC
                .solve(Problem.parse("""
parameters = { L = %s, T = %s }
equation = "u_t = L^2/T*u_xx%s"
domain = { type = "interval", x = [0, "L"], cells = 20 }
boundary = { left = "L*u_n + 3*u = 0", right = "u = sin(t/T)^3" }
initial.u = 0
time = { end = "T", step = "T/50" }
""".formatted(length, time, loss)))
                .at(0.3 * length);
        assertThat(probe.applyAsDouble(1000, 1 / 3600.0)).isCloseTo(probe.applyAsDouble(1, 1), within(1e-10));
    }

    /** Nothing at the start tells the size of v, and u hardly needs an iteration. */
    @ParameterizedTest
    @CsvSource({
        "0, 0, ''",
        "v_t, u_t, '; time.end = 0.05; initial = { v = 0, u = 1 }'",
        "v_t, u_t, '; time = { end = 0.05, step = 0.01 }; initial = { v = 0, u = 1 }'"
    })
    void aTinyUnknownKeepsItsDigitsInAnIterativeSolve(String first, String second, String time) {
        Problem problem = Cases.stated(
                "unknowns = ['v', 'u']; equation = ['" + first + " = laplacian(v) + 10*v_x + unit*sin(9*x)', '" + second
                        + " = laplacian(u) + 1e9*(1 - u)']; domain = { type = 'rectangle', cells = 24 }; boundary.all = ['v = 0', 'u_n = 0']; method.solver = 'multigrid'"
                        + time);
        DoubleUnaryOperator probe =
                unit -> Cases.LCBC.solve(problem.parameter("unit", unit)).at(0.3, 0.4) / unit;
        assertThat(probe.applyAsDouble(1e-9)).isCloseTo(probe.applyAsDouble(1), withinPercentage(1e-3));
    }
}
