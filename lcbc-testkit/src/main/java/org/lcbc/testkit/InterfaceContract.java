package org.lcbc.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.InputException;
import org.lcbc.api.InterfaceCondition;
import org.lcbc.api.InterfacePlugin;
import org.lcbc.api.Mapping;
import org.lcbc.api.Parameter;
import org.lcbc.api.field.Field;
import org.lcbc.app.Lcbc;
import org.lcbc.app.Problem;
import org.lcbc.app.Solution;

/**
 * The suite for an interface. The checks of {@link PluginContract} run on two curved blocks of different materials, which meet near
 * x = 0.5. On two rods, each number and field among its parameters must affect the solution, more must flow when the first side
 * is hotter, and it must agree with {@link #flow} and {@link #source}.
 */
public abstract class InterfaceContract extends PluginContract<InterfaceCondition> {
    private static final double FIRST_CONDUCTIVITY = 1;
    private static final double SECOND_CONDUCTIVITY = 3;
    private static final double COLD_END = 1;
    private static final Context RODS = Context.of(1, 4, EquationKind.STEADY);

    /** The values on the two sides of the interface, and the fluxes that arrive there and leave. */
    private record Meeting(double first, double second, double arriving, double leaving) {
        double flow() {
            return (arriving + leaving) / 2;
        }
    }

    /** For test classes. */
    protected InterfaceContract() {
        super(InterfacePlugin.class, StandIn.OfInterface::new);
    }

    @Override
    protected abstract InterfacePlugin plugin();

    /**
     * What the plugin should mean with {@link #arguments}: the flow from the first block into the second at x = 0.5, given the values on
     * their sides. Only this can reveal a wrong law. Without it that check is skipped, unless u is continuous.
     */
    protected Optional<DoubleBinaryOperator> flow() {
        return Optional.empty();
    }

    /** What should be made in the interface at x = 0.5, with {@link #arguments}. It is 0 unless this is overridden. */
    protected double source() {
        return 0;
    }

    @Override
    final Problem problem(Context setting, BuiltInType neighbour) {
        boolean jumps = plugin().capabilities().supportsDimension(setting.dimension()) && mayJump(setting);
        return blocks(
                        Manufactured.withoutDomain(setting, neighbour),
                        Manufactured.bentCube(setting.dimension()),
                        setting)
                .equation(Manufactured.leftSide(setting.kind()) + " = div(k*grad(u)) - u")
                .parameter("shape", Manufactured.solution(setting))
                .exact(jumps ? "2 + shape/k" : "2 + shape");
    }

    @Override
    final Problem withCells(Problem problem, int... cells) {
        return problem.with("blocks.first.cells", cells).with("blocks.second.cells", cells);
    }

    @Override
    final List<DynamicTest> ownChecks(Coverage coverage) {
        List<DynamicTest> checks = new ArrayList<>();
        for (Parameter<?> parameter : Meaning.variable(plugin())) {
            checks.add(check(
                    "parameter " + parameter.name(),
                    () -> Meaning.isHonoured(parameter, List.of(RODS), (setting, change) -> {
                        Meeting meeting = meet(2, change);
                        return new double[] {meeting.first, meeting.second};
                    })));
        }
        checks.add(check("direction", this::flowsDownhill));
        checks.add(check("statement", this::agreesWithStatement));
        return checks;
    }

    private boolean mayJump(Context setting) {
        List<InterfaceCondition> made = new ArrayList<>();
        Lcbc lcbc = lcbc(context -> {
            made.add(plugin().create(context));
            throw new InputException("Only the condition is wanted.");
        });
        assertThrows(
                InputException.class,
                () -> lcbc.solver(withCells(
                        blocks(
                                        Manufactured.withoutDomain(setting, BuiltInType.DIRICHLET),
                                        Manufactured.cube(setting.dimension()),
                                        setting)
                                .exact("0"),
                        setting.order())));
        return made.stream().anyMatch(condition -> condition.flow().isPresent());
    }

    /** Cuts a domain in halves across its first axis. */
    private Problem blocks(Problem problem, Mapping whole, Context setting) {
        Map<String, Object> table = choice(setting);
        table.put("between", List.of("first", "second"));
        return problem.with("blocks.first", half(whole, 0, FIRST_CONDUCTIVITY))
                .with("blocks.second", half(whole, 1, SECOND_CONDUCTIVITY))
                .with("interfaces", List.of(table));
    }

    private static Map<String, Object> half(Mapping whole, int number, double conductivity) {
        List<Field> unit =
                List.of(Field.coordinate(0).plus(number).times(0.5), Field.coordinate(1), Field.coordinate(2));
        return Map.of(
                "type",
                Mapping.of(whole.coordinates().stream().map(x -> x.at(unit)).toArray(Field[]::new)),
                "parameters",
                Map.of("k", conductivity));
    }

    /** Solves on two rods, in each of which u is linear. */
    private Meeting meet(double hotEnd, UnaryOperator<Context> change) {
        Capabilities declared = plugin().capabilities();
        Assumptions.assumeTrue(
                declared.supportsDimension(1)
                        && declared.supportsOrder(RODS.order())
                        && declared.supportsKind(RODS.kind()),
                "This check needs steady problems in one dimension at order 4.");
        Problem rods = Problem.create()
                .equation("div(k*grad(u)) = 0")
                .boundary("left", "u = " + hotEnd)
                .boundary("right", "u = " + COLD_END);
        Solution solution = lcbc(context -> plugin().create(change.apply(context)))
                .solve(withCells(blocks(rods, Manufactured.cube(1), RODS), 8));
        double first = solution.block("first").value(8);
        double second = solution.block("second").value(0);
        return new Meeting(
                first,
                second,
                2 * FIRST_CONDUCTIVITY * (hotEnd - first),
                2 * SECOND_CONDUCTIVITY * (second - COLD_END));
    }

    private void flowsDownhill() {
        Meeting cool = meet(2, UnaryOperator.identity());
        Meeting hot = meet(2.5, UnaryOperator.identity());
        assertTrue(
                hot.flow() >= cool.flow() && hot.first - hot.second >= Math.min(0, cool.first - cool.second) - 1e-9,
                "Heat flows from the cold side to the hot one. The flow should rise with first() and fall with second().");
    }

    private void agreesWithStatement() {
        Meeting meeting = meet(2, UnaryOperator.identity());
        assertEquals(
                source(),
                meeting.leaving - meeting.arriving,
                1e-8 * Math.max(1, Math.abs(source())),
                "What is made in the interface");
        if (flow().isPresent() || mayJump(RODS)) {
            Assumptions.assumeTrue(flow().isPresent(), "Override flow() to check what the plugin means.");
            assertEquals(
                    flow().orElseThrow().applyAsDouble(meeting.first, meeting.second),
                    meeting.flow(),
                    1e-8,
                    "The flow");
        }
    }
}
