package org.lcbc.testkit;

import static org.lcbc.testkit.WrongPluginsTest.fails;
import static org.lcbc.testkit.WrongPluginsTest.passes;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.lcbc.api.Context;
import org.lcbc.api.Plugin;
import org.lcbc.api.closure.Constraint;
import org.lcbc.api.closure.CornerClosure;
import org.lcbc.api.closure.CornerClosurePlugin;
import org.lcbc.api.closure.Datum;
import org.lcbc.api.closure.FaceClosure;
import org.lcbc.api.closure.FaceClosurePlugin;
import org.lcbc.api.closure.GhostRule;
import org.lcbc.api.closure.Patch;
import org.lcbc.api.discrete.LineRule;
import org.lcbc.api.discrete.LinearSolver;
import org.lcbc.api.discrete.LinearSolverPlugin;
import org.lcbc.testkit.WrongPluginsTest.Wrong;

/** The suites of closures and linear solvers fail a built-in plugin that was given one fault. */
class WrongMethodsTest {
    private static final class WrongFace extends Wrong<FaceClosure> implements FaceClosurePlugin {
        WrongFace(Function<Context, FaceClosure> maker) {
            super(maker);
        }
    }

    private static final class WrongCorner extends Wrong<CornerClosure> implements CornerClosurePlugin {
        WrongCorner(Function<Context, CornerClosure> maker) {
            super(maker);
        }
    }

    private static final class WrongSolver extends Wrong<LinearSolver> implements LinearSolverPlugin {
        WrongSolver(Function<Context, LinearSolver> maker) {
            super(maker);
        }
    }

    /** A rule whose weights on the data, and whose direct solve, are scaled. */
    private record Scaled(GhostRule rule, double onData, double onSolve) implements GhostRule {
        @Override
        public List<int[]> nodes() {
            return rule.nodes();
        }

        @Override
        public List<Datum> data() {
            return rule.data();
        }

        @Override
        public double[] weights(int target) {
            double[] weights = rule.weights(target);
            Arrays.setAll(weights, k -> weights[k] * (k < nodes().size() ? 1 : onData));
            return weights;
        }

        @Override
        public void solve(double[] inputs, double[] targets) {
            rule.solve(inputs, targets);
            Arrays.setAll(targets, k -> onSolve * targets[k]);
        }
    }

    private record ScaledFace(FaceClosure face, double onData, double onSolve, List<FaceClosure> alternatives)
            implements FaceClosure {
        @Override
        public List<Constraint> rows(Patch patch, int axis) {
            return face.rows(patch, axis);
        }

        @Override
        public GhostRule close(Patch patch) {
            return new Scaled(face.close(patch), onData, onSolve);
        }
    }

    @Test
    void aFaceClosureThatMisweighsItsData() {
        passes(face(auto -> auto), "polynomials (2D, order 4");
        fails(face(auto -> new ScaledFace(auto, 1 + 1e-6, 1, List.of())), "polynomials (2D, order 4", "are off by");
    }

    @Test
    void aLineRuleOfTooLowADegree() {
        passes(face(auto -> auto), "line rule (2D, order 4");
        fails(
                face(auto -> new FaceClosure() {
                    @Override
                    public List<Constraint> rows(Patch patch, int axis) {
                        return auto.rows(patch, axis);
                    }

                    @Override
                    public GhostRule close(Patch patch) {
                        return auto.close(patch);
                    }

                    @Override
                    public Optional<LineRule> line(int halfWidth) {
                        return Optional.of(new LineRule() {
                            @Override
                            public double[] ghost(int depth) {
                                return Arrays.copyOf(new double[] {1 + depth, -depth}, 2 * halfWidth + 2);
                            }

                            @Override
                            public double[] derivative(int order) {
                                return auto.line(halfWidth).orElseThrow().derivative(order);
                            }
                        });
                    }
                }),
                "line rule (2D, order 4",
                "ghost(1) gives");
    }

    @Test
    void aFaceClosureWithAWrongAlternative() {
        FaceClosureContract suite =
                face(auto -> new ScaledFace(auto, 1, 1, List.of(new ScaledFace(auto, 0, 1, List.of()))));
        passes(suite, "convergence (2D, order 4");
        fails(suite, "alternatives", "are off by");
    }

    @Test
    void aRuleThatSolvesOtherwiseThanItsWeightsSay() {
        fails(face(auto -> new ScaledFace(auto, 1, 1.001, List.of())), "direct approach", "must agree");
    }

    @Test
    void aCornerClosureThatIgnoresItsData() {
        CornerClosureContract suite = new CornerClosureContract() {
            @Override
            protected CornerClosurePlugin plugin() {
                return new WrongCorner(context -> (patch, rows) -> new Scaled(
                        builtIn(CornerClosurePlugin.class, "auto", context).close(patch, rows), 0, 1));
            }
        };
        fails(suite, "polynomials (2D, order 4", "are off by");
        fails(suite, "convergence (2D, order 4", "order should be 4");
    }

    @Test
    void aSolverThatOverwritesItsRightSide() {
        LinearSolverContract suite = solver(lu -> (x, b) -> {
            lu.solve(x, b);
            Arrays.fill(b, 0);
        });
        fails(suite, "right sides", "leave b");
    }

    @Test
    void aSolverWithAnAbsoluteTolerance() {
        LinearSolverContract suite = solver(lu -> (x, b) -> {
            if (Arrays.stream(b).anyMatch(value -> Math.abs(value) > 1e-6)) {
                lu.solve(x, b);
            }
        });
        passes(suite, "convergence (2D, order 4");
        fails(suite, "right sides", "size 1.0E-12");
    }

    private static <T> T builtIn(Class<? extends Plugin<T>> service, String name, Context context) {
        return ServiceLoader.load(service).stream()
                .map(ServiceLoader.Provider::get)
                .filter(plugin -> plugin.name().equals(name))
                .findFirst()
                .orElseThrow()
                .create(context);
    }

    private static FaceClosureContract face(UnaryOperator<FaceClosure> fault) {
        return new FaceClosureContract() {
            @Override
            protected FaceClosurePlugin plugin() {
                return new WrongFace(context -> fault.apply(builtIn(FaceClosurePlugin.class, "auto", context)));
            }
        };
    }

    private static LinearSolverContract solver(UnaryOperator<LinearSolver.Prepared> fault) {
        return new LinearSolverContract() {
            @Override
            protected LinearSolverPlugin plugin() {
                return new WrongSolver(context -> system -> fault.apply(
                        builtIn(LinearSolverPlugin.class, "direct", context).prepare(system)));
            }
        };
    }
}
