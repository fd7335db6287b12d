package org.lcbc.testkit;

import java.util.List;
import java.util.function.Function;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.BoundaryPlugin;
import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.InterfaceCondition;
import org.lcbc.api.InterfacePlugin;
import org.lcbc.api.Mapping;
import org.lcbc.api.MappingPlugin;
import org.lcbc.api.Operator;
import org.lcbc.api.OperatorPlugin;
import org.lcbc.api.Parameter;
import org.lcbc.api.Plugin;
import org.lcbc.api.closure.CornerClosure;
import org.lcbc.api.closure.CornerClosurePlugin;
import org.lcbc.api.closure.FaceClosure;
import org.lcbc.api.closure.FaceClosurePlugin;
import org.lcbc.api.discrete.LinearSolver;
import org.lcbc.api.discrete.LinearSolverPlugin;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.IntegratorPlugin;

/**
 * A plugin's declarations under another name, so that it is this instance that is tested whether or not ServiceLoader
 * finds one too. A suite chooses how the product is made, and so can watch or alter it.
 */
abstract class StandIn<T> implements Plugin<T> {
    private final Plugin<T> plugin;
    private final Function<Context, T> maker;

    private StandIn(Plugin<T> plugin, Function<Context, T> maker) {
        this.plugin = plugin;
        this.maker = maker;
    }

    static String nameFor(Plugin<?> plugin) {
        return plugin.name() + "-under-test";
    }

    @Override
    public String name() {
        return nameFor(plugin);
    }

    @Override
    public String description() {
        return plugin.description();
    }

    @Override
    public List<Parameter<?>> parameters() {
        return plugin.parameters();
    }

    @Override
    public Capabilities capabilities() {
        return plugin.capabilities();
    }

    @Override
    public T create(Context context) {
        return maker.apply(context);
    }

    static final class OfBoundary extends StandIn<BoundaryCondition> implements BoundaryPlugin {
        OfBoundary(Plugin<BoundaryCondition> plugin, Function<Context, BoundaryCondition> maker) {
            super(plugin, maker);
        }
    }

    static final class OfOperator extends StandIn<Operator> implements OperatorPlugin {
        OfOperator(Plugin<Operator> plugin, Function<Context, Operator> maker) {
            super(plugin, maker);
        }
    }

    static final class OfMapping extends StandIn<Mapping> implements MappingPlugin {
        OfMapping(Plugin<Mapping> plugin, Function<Context, Mapping> maker) {
            super(plugin, maker);
        }
    }

    static final class OfFaceClosure extends StandIn<FaceClosure> implements FaceClosurePlugin {
        OfFaceClosure(Plugin<FaceClosure> plugin, Function<Context, FaceClosure> maker) {
            super(plugin, maker);
        }
    }

    static final class OfCornerClosure extends StandIn<CornerClosure> implements CornerClosurePlugin {
        OfCornerClosure(Plugin<CornerClosure> plugin, Function<Context, CornerClosure> maker) {
            super(plugin, maker);
        }
    }

    static final class OfLinearSolver extends StandIn<LinearSolver> implements LinearSolverPlugin {
        OfLinearSolver(Plugin<LinearSolver> plugin, Function<Context, LinearSolver> maker) {
            super(plugin, maker);
        }
    }

    static final class OfIntegrator extends StandIn<Integrator> implements IntegratorPlugin {
        OfIntegrator(Plugin<Integrator> plugin, Function<Context, Integrator> maker) {
            super(plugin, maker);
        }
    }

    static final class OfInterface extends StandIn<InterfaceCondition> implements InterfacePlugin {
        OfInterface(Plugin<InterfaceCondition> plugin, Function<Context, InterfaceCondition> maker) {
            super(plugin, maker);
        }
    }
}
