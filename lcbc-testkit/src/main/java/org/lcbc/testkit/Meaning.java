package org.lcbc.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Assumptions;
import org.lcbc.api.Context;
import org.lcbc.api.InputException;
import org.lcbc.api.Parameter;
import org.lcbc.api.Plugin;
import org.lcbc.api.field.Field;
import org.lcbc.app.Lcbc;
import org.lcbc.app.Problem;
import org.lcbc.app.Solution;

/**
 * Checks what a boundary, interface or operator plugin means, by solving problems with its own data. A manufactured solution cannot
 * do that: its data are derived from whatever the plugin states, right or wrong.
 */
final class Meaning {
    private static final double ROUNDING = 1e-9;
    private static final double NUDGE = 0.125;

    /** Solves with the plugin, after its context has been changed. */
    interface Trial {
        double[] solve(Context setting, UnaryOperator<Context> change);
    }

    private Meaning() {}

    /** The values of the solution, and of the walls' variables, when nothing is manufactured. */
    static double[] solve(Lcbc lcbc, Problem problem, Context setting) {
        Solution solution = lcbc.solve(problem.with("manufacture", false).cells(Math.max(6, setting.order())));
        return DoubleStream.concat(
                        Arrays.stream(solution.values()),
                        solution.variables().values().stream().mapToDouble(Double::doubleValue))
                .toArray();
    }

    /** The author's statement. Without one, the check is reported as skipped. */
    static <S> S required(Optional<S> statement) {
        Assumptions.assumeTrue(statement.isPresent(), "Override statement() to check what the plugin means.");
        return statement.orElseThrow();
    }

    static void agree(double[] byStatement, double[] byPlugin, Object statement) {
        double difference = difference(byStatement, byPlugin);
        assertTrue(difference <= ROUNDING, "The results differ from those of " + statement + " by " + difference + ".");
    }

    /** The parameters that {@link #isHonoured} knows how to change. */
    static List<Parameter<?>> variable(Plugin<?> plugin) {
        Set<Parameter.Type> types = EnumSet.of(Parameter.Type.NUMBER, Parameter.Type.FIELD, Parameter.Type.FIELDS);
        return plugin.parameters().stream()
                .filter(parameter -> types.contains(parameter.type()))
                .toList();
    }

    /** Fails unless another value changes the solution, or is refused, in one of the settings. */
    static void isHonoured(Parameter<?> parameter, List<Context> settings, Trial trial) {
        for (Context setting : settings) {
            double[] before = trial.solve(setting, UnaryOperator.identity());
            try {
                if (difference(before, trial.solve(setting, context -> nudged(context, parameter))) > ROUNDING) {
                    return;
                }
            } catch (InputException noticed) {
                return;
            }
        }
        fail("Its value has no effect on the solution. Use it in create(), or give arguments() with which it matters.");
    }

    private static Context nudged(Context context, Parameter<?> parameter) {
        String name = parameter.name();
        Object value = context.find(parameter).map(Object.class::cast).orElse(Field.ZERO);
        return switch (parameter.type()) {
            case NUMBER ->
                context.with(Parameter.number(name, ""), nudged(value instanceof Double x ? x : 0, parameter));
            case FIELD -> context.with(Parameter.field(name, ""), nudged((Field) value, parameter));
            default -> {
                List<?> items = value instanceof List<?> list ? list : Collections.nCopies(context.dimension(), value);
                yield context.with(
                        Parameter.fields(name, ""),
                        items.stream()
                                .map(item -> nudged((Field) item, parameter))
                                .toList());
            }
        };
    }

    private static Field nudged(Field field, Parameter<?> parameter) {
        OptionalDouble constant = field.constantValue();
        return constant.isPresent() ? Field.constant(nudged(constant.getAsDouble(), parameter)) : field.plus(NUDGE);
    }

    private static double nudged(double value, Parameter<?> parameter) {
        double step = NUDGE * (value == 0 ? 1 : Math.abs(value));
        double moved = value < parameter.maximum() ? value + step : value - step;
        return Math.max(parameter.minimum(), Math.min(parameter.maximum(), moved));
    }

    /** The largest difference, as a share of the largest value. */
    private static double difference(double[] a, double[] b) {
        assertEquals(a.length, b.length, "The number of values");
        double size = Double.MIN_NORMAL;
        double difference = 0;
        for (int i = 0; i < a.length; i++) {
            size = Math.max(size, Math.abs(a[i]));
            difference = Math.max(difference, Math.abs(a[i] - b[i]));
        }
        return difference / size;
    }
}
