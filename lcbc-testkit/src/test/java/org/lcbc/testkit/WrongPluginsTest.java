package org.lcbc.testkit;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.BoundaryPlugin;
import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.Mapping;
import org.lcbc.api.MappingPlugin;
import org.lcbc.api.Operator;
import org.lcbc.api.OperatorPlugin;
import org.lcbc.api.Parameter;
import org.lcbc.api.Plugin;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.field.Field;
import org.lcbc.api.time.ForwardingSystem;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.IntegratorPlugin;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Spectrum;
import org.lcbc.api.time.Stepper;

/** Each suite fails a plugin with one deliberate fault, by the check that is meant to find it. */
class WrongPluginsTest {
    private static final Parameter<Field> VALUE = Parameter.field("value", "the data");
    private static final Field X = Field.coordinate(0);
    private static final Field Y = Field.coordinate(1);

    /** Declares the one parameter, and makes what it is told to. */
    abstract static class Wrong<T> implements Plugin<T> {
        private final Function<Context, T> maker;

        Wrong(Function<Context, T> maker) {
            this.maker = maker;
        }

        @Override
        public String name() {
            return "wrong";
        }

        @Override
        public String description() {
            return "wrong on purpose";
        }

        @Override
        public List<Parameter<?>> parameters() {
            return List.of(VALUE.orElse(Field.ONE));
        }

        @Override
        public T create(Context context) {
            return maker.apply(context);
        }
    }

    private static final class WrongBoundary extends Wrong<BoundaryCondition> implements BoundaryPlugin {
        WrongBoundary(Function<Context, BoundaryCondition> maker) {
            super(maker);
        }
    }

    private static final class WrongOperator extends Wrong<Operator> implements OperatorPlugin {
        WrongOperator(Function<Context, Operator> maker) {
            super(maker);
        }
    }

    private static final class WrongMapping extends Wrong<Mapping> implements MappingPlugin {
        WrongMapping(Function<Context, Mapping> maker) {
            super(maker);
        }
    }

    private static final class WrongIntegrator extends Wrong<Integrator> implements IntegratorPlugin {
        WrongIntegrator(Function<Context, Integrator> maker) {
            super(maker);
        }
    }

    /** A boundary type that has the name of a built-in one. */
    public static final class Impostor implements BoundaryPlugin {
        @Override
        public String name() {
            return "Robin";
        }

        @Override
        public String description() {
            return "u = 0";
        }

        @Override
        public BoundaryCondition create(Context context) {
            return BoundaryCondition.dirichlet(Field.ZERO);
        }
    }

    @Test
    void aWrongSignConvergesButContradictsTheStatement() {
        BoundaryContract suite = boundary(
                new WrongBoundary(c -> BoundaryCondition.neumann(c.get(VALUE).negate())));
        passes(suite, "convergence (2D, order 4");
        fails(suite, "statement", "differ from those of u_n = 3");
    }

    @Test
    void boundaryDataThatAreIgnored() {
        BoundaryContract suite =
                boundary(new WrongBoundary(c -> BoundaryCondition.zero().plusNormalDerivative(Field.ONE)));
        passes(suite, "convergence (2D, order 4");
        fails(suite, "parameter value", "no effect");
        fails(suite, "statement", "no data");
    }

    @Test
    void aBoundaryTypeThatAssumesTwoDimensions() {
        BoundaryContract suite = boundary(new WrongBoundary(c -> BoundaryCondition.zero()
                .plusDerivative(0, Field.normal(0))
                .plusDerivative(1, Field.normal(1))
                .equalTo(c.get(VALUE))));
        passes(suite, "statement (2D");
        fails(suite, "statement (3D", "'wrong' fails");
    }

    @Test
    void aTakenNameAndAHiddenClass() {
        fails(boundary(new Impostor()), "declarations", "taken by org.lcbc.face.Robin");
        fails(boundary(new WrongBoundary(c -> BoundaryCondition.zero())), "declarations", "public class");
    }

    @Test
    void anOperatorThatDropsTheGradientOfItsCoefficient() {
        OperatorContract suite = operator(c -> Operator.zero().plusLaplacian(c.get(VALUE)));
        passes(suite, "convergence (2D, order 4");
        passes(suite, "parameter value");
        fails(suite, "statement", "differ");
    }

    @Test
    void anOperatorThatIgnoresItsParameter() {
        fails(operator(c -> Operator.zero().plusLaplacian(Field.ONE)), "parameter value", "no effect");
    }

    @Test
    void aMappingWithAKink() {
        fails(
                mapping(Mapping.of(X, Y.plus(X.minus(0.37).abs().times(0.3)))),
                "convergence (2D, order 4",
                "order should be 4");
    }

    @Test
    void aMappingThatFolds() {
        fails(mapping(Mapping.of(X.plus(X.times(6).sin().times(0.3)), Y)), "convergence (2D, order 2", "folds");
    }

    @Test
    void aMappingOfTheWrongShape() {
        passes(mapping(Mapping.of(X, Y)), "statement");
        fails(mapping(Mapping.of(X, Y.times(1.01))), "statement", "differ");
    }

    @Test
    void aMappingWithAShiftedSeamIsNotWrong() {
        passes(
                mapping(Mapping.of(X, Y.plus(X.times(2 * Math.PI).sin().times(0.05)))
                        .withPeriodic(0)),
                "convergence (2D, order 4");
    }

    @Test
    void anIntegratorThatOverstatesItsOrder() {
        passes(euler(1, 2, true), "order in time (1D, order 2, heat");
        fails(euler(2, 2, true), "order in time (1D, order 2, heat", "order should be 2");
    }

    @Test
    void aRungeKuttaMethodThatLosesOrderAtTheBoundary() {
        fails(integrator(new StageTimeRk4()), "order in time (1D, order 4, heat", "order should be 4");
    }

    @Test
    void anIntegratorThatOverstatesItsStepLimit() {
        passes(euler(1, 2, true), "stability (2D, order 4, heat");
        fails(euler(1, 2.05, true), "stability (2D, order 4, heat", "Noise");
    }

    /** Steps of 100 would take it millions of its own. */
    @Test
    void anIntegratorThatSubStepsIsJudgedOnBoundedWork() {
        for (double reach : List.of(1.9, 2.2)) {
            Integrator inner = forwardEuler(1, reach, true);
            IntegratorContract suite = integrator(new Integrator() {
                @Override
                public int order() {
                    return 1;
                }

                @Override
                public double stepLimit(Spectrum spectrum) {
                    return Double.POSITIVE_INFINITY;
                }

                @Override
                public Stepper start(SemiDiscreteSystem system, double dt) {
                    long parts = (long) Math.ceil(dt / inner.stepLimit(system.spectrum()));
                    Stepper stepper = inner.start(system, dt / parts);
                    return new Stepper() {
                        @Override
                        public void advance(long step) {
                            LongStream.range(step * parts, (step + 1) * parts).forEach(stepper::advance);
                        }

                        @Override
                        public double[] solution() {
                            return stepper.solution();
                        }
                    };
                }
            });
            if (reach < 2) {
                passes(suite, "stability (2D, order 4, heat");
            } else {
                fails(suite, "stability (2D, order 4, heat", "Noise");
            }
        }
    }

    @Test
    void anAdaptiveIntegratorThatMisleadsTheControl() {
        fails(
                integrator(new ExtrapolatedEuler(ExtrapolatedEuler.Fault.HOPEFUL_ESTIMATE)),
                "variable steps",
                "At the end");
        fails(
                integrator(new ExtrapolatedEuler(ExtrapolatedEuler.Fault.NO_INTERPOLATION)),
                "variable steps",
                "In the interpolation");
        fails(integrator(new ExtrapolatedEuler(ExtrapolatedEuler.Fault.EAGER)), "variable steps", "leave solution()");
    }

    @Test
    void anIntegratorThatClaimsNonlinearSystemsAndStepsTheirLinearisation() {
        IntegratorPlugin bdf = ServiceLoader.load(IntegratorPlugin.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(plugin -> plugin.name().equals("bdf"))
                .findFirst()
                .orElseThrow();
        class Lazy extends Wrong<Integrator> implements IntegratorPlugin {
            Lazy() {
                super(context -> new Integrator() {
                    @Override
                    public int order() {
                        return context.order();
                    }

                    @Override
                    public double stepLimit(Spectrum spectrum) {
                        return Double.POSITIVE_INFINITY;
                    }

                    @Override
                    public Stepper start(SemiDiscreteSystem system, double dt) {
                        return bdf.create(context)
                                .start(
                                        new ForwardingSystem(system) {
                                            @Override
                                            public ShiftedSolver shifted(double shift) {
                                                ShiftedSolver linear = system.linearised(
                                                                system.initial(0), Moment.at(0))
                                                        .shifted(shift);
                                                return (u, rhs, data) -> {
                                                    double[] zero = newArray();
                                                    double[] b = newArray();
                                                    fillGhosts(zero, data);
                                                    apply(zero, data, b);
                                                    combine(new Sum().add(1, b).add(1, rhs), b);
                                                    linear.solve(u, b, Moment.NONE);
                                                    fillGhosts(u, data);
                                                };
                                            }
                                        },
                                        dt);
                    }
                });
            }

            @Override
            public Capabilities capabilities() {
                return bdf.capabilities();
            }
        }
        IntegratorContract suite = new IntegratorContract() {
            @Override
            protected IntegratorPlugin plugin() {
                return new Lazy();
            }
        };
        passes(suite, "order in time (1D, order 4, heat");
        fails(suite, "nonlinear source", "order should be 4");
    }

    @Test
    void anIntegratorWhoseStateIsACopy() {
        passes(euler(1, 2, true), "resuming (2D, order 4, heat");
        fails(euler(1, 2, false), "resuming (2D, order 4, heat", "state()");
    }

    @Test
    void anIntegratorThatClaimsWavesAndCannotStepThem() {
        fails(euler(1, 2, true), "order in time (1D, order 2, wave", "'wrong' fails");
    }

    private static BoundaryContract boundary(BoundaryPlugin plugin) {
        return new BoundaryContract() {
            @Override
            protected BoundaryPlugin plugin() {
                return plugin;
            }

            @Override
            protected Map<String, Object> arguments(Context setting) {
                return Map.of("value", 3);
            }

            @Override
            protected Optional<String> statement(Context setting) {
                return Optional.of("u_n = 3");
            }
        };
    }

    private static OperatorContract operator(Function<Context, Operator> maker) {
        return new OperatorContract() {
            @Override
            protected OperatorPlugin plugin() {
                return new WrongOperator(maker);
            }

            @Override
            protected Map<String, Object> arguments(Context setting) {
                return Map.of("value", "2 + x");
            }

            @Override
            protected Optional<String> statement(Context setting) {
                return Optional.of("div((2 + x)*grad(u))");
            }
        };
    }

    private static MappingContract mapping(Mapping mapping) {
        return new MappingContract() {
            @Override
            protected MappingPlugin plugin() {
                return new WrongMapping(context -> mapping);
            }

            @Override
            protected Optional<List<String>> statement(Context setting) {
                return Optional.of(List.of("r", "s"));
            }
        };
    }

    /** Forward Euler, whose order is 1 and whose stable region reaches to -2. It declares no restriction. */
    private static IntegratorContract euler(int order, double reach, boolean liveState) {
        return integrator(forwardEuler(order, reach, liveState));
    }

    private static Integrator forwardEuler(int order, double reach, boolean liveState) {
        return new Integrator() {
            @Override
            public int order() {
                return order;
            }

            @Override
            public double stepLimit(Spectrum spectrum) {
                return reach / spectrum.decay();
            }

            @Override
            public Stepper start(SemiDiscreteSystem system, double dt) {
                double[] u = system.initial(0);
                double[] slope = new double[u.length];
                return new Stepper() {
                    @Override
                    public void advance(long step) {
                        system.apply(u, Moment.at(step * dt), slope);
                        system.combine(new Sum().add(1, u).add(dt, slope), u);
                        system.fillGhosts(u, Moment.at((step + 1) * dt));
                    }

                    @Override
                    public double[] solution() {
                        return u;
                    }

                    @Override
                    public List<double[]> state() {
                        return List.of(liveState ? u : u.clone());
                    }
                };
            }
        };
    }

    private static IntegratorContract integrator(Integrator integrator) {
        return new IntegratorContract() {
            @Override
            protected IntegratorPlugin plugin() {
                return new WrongIntegrator(context -> integrator);
            }
        };
    }

    static void passes(PluginContract<?> suite, String check) {
        assertThatCode(find(suite, check)::execute).doesNotThrowAnyException();
    }

    static void fails(PluginContract<?> suite, String check, String cause) {
        assertThatThrownBy(find(suite, check)::execute)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(cause);
    }

    private static Executable find(PluginContract<?> suite, String start) {
        return suite.contract()
                .filter(test -> test.getDisplayName().startsWith(start))
                .findFirst()
                .orElseThrow()
                .getExecutable();
    }
}
