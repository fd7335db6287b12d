package org.lcbc.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Orders across interfaces, and up to an axis. */
class BlocksOrderTest {
    private static final String MADE = "manufacture = true; boundary.all = 'dirichlet'; ";
    private static final String LAYERS =
            "blocks.a = { type = 'rectangle', x = [0, 0.4], cells = 12, parameters = { k = 1, c = 2 }, boundary.left = 'neumann' }; "
                    + "blocks.b = { type = 'rectangle', x = [1, 0.4], y = [1, 0], cells = 12, parameters = { k = 1000, c = 300 } }; ";
    private static final String RINGS =
            "blocks.a = { type = 'annulus', radius = [1, 1.5], angle = [0, 0.6], cells = 12, parameters = { k = 1, c = 1 } }; "
                    + "blocks.b = { type = 'annulus', radius = [1.5, 2], angle = [0, 0.6], cells = 12, parameters = { k = 5, c = 2 }, boundary.right = 'neumann' }; ";
    private static final String STILL = "exact = 'sin(4*x + 3*y)'; ";
    private static final String MOVING = "exact = 'sin(4*x + 3*y - 2*t)'; time.end = 0.2; ";

    private static final Map<String, String> KINDS = new TreeMap<>(
            Map.of(
                    "steady layers", MADE + LAYERS + STILL + "equation = 'div(k*grad(u)) = 0'",
                    "steady rings", MADE + RINGS + STILL + "equation = 'div(k*grad(u)) = 0'",
                    "heat in rings", MADE + RINGS + MOVING + "equation = 'c*u_t = div(k*grad(u))'",
                    "waves in rings", MADE + RINGS + MOVING + "equation = 'c*u_tt = div(k*grad(u))'",
                    "k(u) in rings",
                            MADE + RINGS.replace("neumann", "dirichlet") + STILL
                                    + "equation = 'div(k*(2 + u^2)*grad(u)) = 0'",
                    "contact",
                            MADE + RINGS
                                    + "exact = 'sin(4*x + 3*y)/k'; equation = 'div(k*grad(u)) = 0'; interfaces = [{ between = ['a', 'b'], conductance = 7 }]",
                    "disc", MADE + STILL + "equation = 'laplacian(u) = 0'; domain = { type = 'disc', cells = 16 }",
                    "sphere",
                            MADE
                                    + "equation = 'u_t = laplacian(u)'; exact = 'cos(5*x)*exp(-t)'; time.end = 0.2; domain = { type = 'interval', cells = 14, symmetry = 'spherical' }",
                    "typed cylinder",
                            MADE
                                    + "equation = 'u_xx + u_x/x + u_yy = 0'; exact = 'cos(4*x)*sin(3*y + 1)'; domain = { type = 'rectangle', cells = 14 }"));

    static Stream<Arguments> kinds() {
        return KINDS.keySet().stream().flatMap(kind -> Stream.of(2, 4, 6, 8).map(order -> Arguments.of(kind, order)));
    }

    private static double rate(Problem problem) {
        return Cases.rate(Cases.error(problem), Cases.error(problem.with("method.refine", 2)));
    }

    @Tag("study")
    @ParameterizedTest
    @MethodSource("kinds")
    void holds(String kind, int order) {
        assertThat(rate(Cases.stated(KINDS.get(kind)).order(order))).isGreaterThan(order - (order == 8 ? 1 : 0.6));
    }

    /** The second box has its axes in another order, and one of them reversed. */
    @ParameterizedTest
    @CsvSource({"0, 0", "u_t, t", "u_tt, t"})
    void holdsBetweenTurnedBoxes(String rate, String time) {
        Problem problem = Cases.stated(
                        MADE + "blocks.a = { type = 'box', cells = 6, parameters.k = 1 }; "
                                + "blocks.b = { type = 'formula', x = '1 + w', y = '1 - r', z = 's', cells = 6, parameters.k = 4 }")
                .equation(rate + " = div(k*grad(u))")
                .exact("sin(2*x + y - z + " + time + ")");
        assertThat(rate(time.equals("t") ? problem.end(0.1) : problem)).isGreaterThan(3.4);
    }

    /** Nothing is manufactured: the wave is reflected and transmitted as the impedances 1 and 3 say. */
    @Tag("study")
    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6})
    void aPulseSplitsAtAnInterface(int order) {
        Problem problem = Cases.stated(
                        "equation = 'u_tt = div((1 + 8*step(x))*grad(u))'; domain = { type = 'interval', x = [-3, 3], cells = 120 }; "
                                + "boundary.all = 'dirichlet'; time.end = 1.5")
                .exact(
                        "(1 - step(x))*(exp(-8*(x + 1 - t)^2) - 0.5*exp(-8*(1 - x - t)^2)) + step(x)*0.5*exp(-8*(x/3 + 1 - t)^2)")
                .order(order);
        assertThat(Cases.rate(problem, 120)).isGreaterThan(order - 0.5);
    }
}
