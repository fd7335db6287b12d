package org.lcbc.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Face;
import org.lcbc.api.Mapping;
import org.lcbc.api.field.Field;
import org.lcbc.app.Problem;

/** Problems whose source and data are made to fit a chosen solution. */
final class Manufactured {
    private static final double END = 0.25;

    private Manufactured() {}

    /** The problem on a curved and skewed image of the unit cube. See {@link #on} for the faces. */
    static Problem curved(Context setting, Map<String, Object> first, BuiltInType second) {
        return on(warpedCube(setting.dimension()), solution(setting), setting, first, second);
    }

    /**
     * The problem for laplacian(u) - u, without cells. The left, top and back faces have the first condition, and the
     * others the second, so that each meets itself and the other.
     */
    static Problem on(Mapping mapping, Field exact, Context setting, Map<String, Object> first, BuiltInType second) {
        return withFirstFaces(within(mapping, exact, setting, second), mapping, first);
    }

    /** The same with one condition on all faces. */
    static Problem within(Mapping mapping, Field exact, Context setting, BuiltInType walls) {
        return withoutDomain(setting, walls).domain(mapping).exact(exact);
    }

    /** The same, for which the domain and the solution are still to be given. */
    static Problem withoutDomain(Context setting, BuiltInType walls) {
        Problem problem = Problem.create()
                .equation(leftSide(setting.kind()) + " = laplacian(u) - u")
                .with("manufacture", true)
                .order(setting.order())
                .with("boundary.all", walls.choice(setting.kind()));
        return setting.kind() == EquationKind.STEADY ? problem : problem.end(END);
    }

    /** The problem with another condition on the left, top and back faces. */
    static Problem withFirstFaces(Problem problem, Mapping mapping, Object condition) {
        Problem result = problem;
        for (int axis = 0; axis < mapping.dimension(); axis++) {
            if (!mapping.isPeriodic(axis)) {
                result = result.with("boundary." + Face.of(axis, axis == 1), condition);
            }
        }
        return result;
    }

    static String leftSide(EquationKind kind) {
        return List.of("0", "u_t", "u_tt").get(kind.timeDerivatives());
    }

    static Mapping cube(int dimension) {
        return Mapping.of(
                IntStream.range(0, dimension).mapToObj(Field::coordinate).toArray(Field[]::new));
    }

    static Mapping warpedCube(int dimension) {
        Field[] x = new Field[dimension];
        for (int axis = 0; axis < dimension; axis++) {
            Field own = Field.coordinate(axis);
            Field next = Field.coordinate((axis + 1) % dimension);
            x[axis] = own.plus(
                    own.times(0.5).plus(next.times(1.5)).plus(0.6 * axis).sin().times(0.08));
        }
        return Mapping.of(x);
    }

    /** A sector of a ring, or of a cylinder. Its grid lines meet at right angles. */
    static Mapping bentCube(int dimension) {
        if (dimension == 1) {
            return warpedCube(1);
        }
        Field radius = Field.coordinate(0).plus(3);
        Field angle = Field.coordinate(1).minus(0.5).times(1 / 3.5);
        Field[] x = {
            radius.times(angle.cos()).minus(3), radius.times(angle.sin()).plus(0.5), Field.coordinate(2)
        };
        return Mapping.of(Arrays.copyOf(x, dimension));
    }

    /** The solution of {@link #curved}. Higher orders get shorter waves, so that their errors stay above rounding. */
    static Field solution(Context setting) {
        double[] waveNumbers = new double[setting.dimension()];
        Arrays.setAll(waveNumbers, axis -> 1 + 0.5 * (setting.order() - axis));
        return standingWave(waveNumbers, setting.kind());
    }

    /** A product of cosines, whose phases leave it no symmetry at the faces. */
    static Field standingWave(double[] waveNumbers, EquationKind kind) {
        Field u = kind == EquationKind.STEADY
                ? Field.ONE
                : Field.time().times(3).plus(0.3).cos();
        for (int axis = 0; axis < waveNumbers.length; axis++) {
            u = u.times(Field.coordinate(axis)
                    .times(waveNumbers[axis])
                    .plus(0.4 + 0.3 * axis)
                    .cos());
        }
        return u;
    }

    /** The coarsest grid of a study. */
    static int[] cells(Context setting) {
        int[] cells = new int[setting.dimension()];
        Arrays.fill(cells, setting.order() + (setting.dimension() == 3 ? 4 : 8));
        return cells;
    }
}
