import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.name.Names;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import org.lcbc.api.Grid;
import org.lcbc.api.Mapping;
import org.lcbc.api.Operator;
import org.lcbc.api.closure.CornerClosure;
import org.lcbc.api.closure.FaceClosure;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.LinearSolver;
import org.lcbc.api.discrete.Workers;
import org.lcbc.api.field.Field;
import org.lcbc.api.time.ForwardingSystem;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Spectrum;
import org.lcbc.api.time.StabilityCheck;
import org.lcbc.api.time.SteadySolver;
import org.lcbc.api.time.StepControl;
import org.lcbc.app.Lcbc;
import org.lcbc.app.Problem;

/**
 * Wraps each key that release 0.2.0 documents around its default. Every wrapper must be used, and the solutions are
 * polynomials that the schemes reproduce. It is compiled against a release, and names nothing that came after 0.2.0.
 */
public final class WrappedStages {
    private static final Problem STEADY = Problem.parse("""
            equation = "laplacian(u) = 4"
            exact = "x^2 + y^2"
            domain = { type = "rectangle", cells = 12 }
            boundary = { left = "neumann", all = "dirichlet" }
            """);

    private static final Problem HEAT =
            STEADY.equation("u_t = laplacian(u)").exact("x^2 + y^2 + 4*t").end(0.01);

    private static final List<Problem> PROBLEMS =
            List.of(STEADY, HEAT.with("time.integrator", "sdirk"), HEAT.with("time.integrator", "rk4"));

    private static <T> Lcbc wrapping(Class<T> key, UnaryOperator<T> wrapper) {
        return Lcbc.create().withOverride(binder -> {
            Provider<T> standard = binder.getProvider(Key.get(key, Names.named("default")));
            binder.bind(key).toProvider(() -> wrapper.apply(standard.get()));
        });
    }

    /** An interface is wrapped in a class that the framework does not know. A value is passed on as it is. */
    private static <T> T watched(Class<T> key, T standard, AtomicBoolean used) {
        if (!key.isInterface()) {
            used.set(true);
            return standard;
        }
        return key.cast(Proxy.newProxyInstance(key.getClassLoader(), new Class<?>[] {key}, (proxy, method, values) -> {
            used.set(true);
            try {
                return method.invoke(standard, values);
            } catch (InvocationTargetException thrown) {
                throw thrown.getCause();
            }
        }));
    }

    private static <T> void check(Class<T> key) {
        AtomicBoolean used = new AtomicBoolean();
        Lcbc lcbc = wrapping(key, standard -> watched(key, standard, used));
        for (Problem problem : PROBLEMS) {
            double error = lcbc.solve(problem).maxError().orElseThrow();
            require(error < 1e-10, "With a wrapped " + key.getName() + " the error is " + error);
        }
        require(used.get(), "The wrapper of " + key.getName() + " was never used");
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new AssertionError(otherwise);
        }
    }

    public static void main(String[] args) {
        List.of(
                        Operator.class,
                        Mapping.class,
                        Grid.class,
                        FaceClosure.class,
                        CornerClosure.class,
                        Kernel.Factory.class,
                        LinearSolver.class,
                        Workers.class,
                        Spectrum.class,
                        StepControl.class,
                        StabilityCheck.class,
                        SemiDiscreteSystem.class,
                        Integrator.class,
                        SteadySolver.class)
                .forEach(key -> check(key));

        // Each of these turns u_xx = 0 into u_xx + 2 = 0, whose solution is 2x - x^2.
        Problem bar = Problem.parse("""
                equation = "u_xx = 0"
                domain = { type = "interval", cells = 10 }
                boundary = { left = "u = 0", right = "u = 1" }
                method.order = 2
                """);
        for (Lcbc heated : List.of(
                wrapping(Operator.class, standard -> standard.plusSource(Field.constant(2))),
                wrapping(SemiDiscreteSystem.class, standard -> new ForwardingSystem(standard) {
                    @Override
                    public ShiftedSolver shifted(double shift) {
                        ShiftedSolver solver = super.shifted(shift);
                        return (u, rhs, data) ->
                                solver.solve(u, Arrays.stream(rhs).map(f -> f + 2).toArray(), data);
                    }
                }))) {
            double middle = heated.solve(bar).at(0.5);
            require(Math.abs(middle - 0.75) < 1e-12, "The heated bar has " + middle + " at its middle, not 0.75");
        }
    }
}
