package org.lcbc.app.assembly;

import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import com.google.inject.name.Names;
import com.google.inject.util.Modules;
import jakarta.inject.Inject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lcbc.api.BoundaryCondition;
import org.lcbc.api.Face;
import org.lcbc.api.InputException;
import org.lcbc.api.Mapping;
import org.lcbc.api.Operator;
import org.lcbc.api.closure.CornerClosure;
import org.lcbc.api.closure.FaceClosure;
import org.lcbc.api.discrete.Kernel;
import org.lcbc.api.discrete.LinearSolver;
import org.lcbc.api.discrete.Workers;
import org.lcbc.api.time.Integrator;
import org.lcbc.engine.grid.ThreadWorkers;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.run.Simulation;

/** Wires the parts of one problem with Guice. Each problem has its own injector, so solvers share nothing. */
public final class Assembly {
    static {
        // Guice's generated classes are not needed here, and cannot reach into a named module.
        System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
    }

    private final Injector injector;
    private final Operator operator;
    private final Mapping mapping;
    private final Workers workers;

    @Inject
    Assembly(Injector injector, Operator operator, Mapping mapping, Workers workers) {
        this.injector = injector;
        this.operator = operator;
        this.mapping = mapping;
        this.workers = workers;
    }

    /** Loads Guice ahead of its first use. */
    public static void warmUp() {
        Guice.createInjector(binder -> binder.bind(Operator.class).toInstance(Operator.zero()));
    }

    public static Simulation simulation(Model chosen, int threads, List<Module> overrides) {
        Wired wired = wire(chosen, threads, overrides);
        return Simulation.of(wired.model(), wired.workers(), true);
    }

    public static Simulation withoutStepping(Model chosen, int threads, List<Module> overrides) {
        Wired wired = wire(chosen, threads, overrides);
        return Simulation.of(wired.model(), wired.workers(), false);
    }

    /** A model whose parts are those that the injector gives, and the threads to run on. */
    record Wired(Model model, Workers workers) {}

    /** Binds what the model chose, and lets the overrides replace any of it. */
    static Wired wire(Model model, int threads, List<Module> overrides) {
        Module chosen = binder -> {
            binder.bind(Operator.class).toInstance(model.operator());
            binder.bind(Mapping.class).toInstance(model.mapping());
            binder.bind(Workers.class).toInstance(new ThreadWorkers(threads));
            model.conditions()
                    .forEach((face, condition) -> binder.bind(key(face)).toInstance(condition));
            binder.bind(FaceClosure.class).toInstance(model.method().face().value());
            binder.bind(CornerClosure.class).toInstance(model.method().corner().value());
            binder.bind(LinearSolver.class).toInstance(model.method().solver().value());
            binder.bind(Kernel.Factory.class).toInstance(model.method().kernel().value());
            model.time()
                    .ifPresent(time -> binder.bind(Integrator.class)
                            .toInstance(time.integrator().value()));
        };
        try {
            Assembly assembly = Guice.createInjector(Modules.override(chosen).with(overrides))
                    .getInstance(Assembly.class);
            return new Wired(assembly.rebuild(model), assembly.workers);
        } catch (CreationException | ProvisionException failure) {
            if (failure.getCause() instanceof InputException refusal) {
                throw refusal;
            }
            throw new InputException(
                    "The solver could not be assembled. Check the overriding modules. " + failure.getMessage(),
                    failure);
        }
    }

    private static Key<BoundaryCondition> key(Face face) {
        return Key.get(BoundaryCondition.class, Names.named(face.toString()));
    }

    private Model rebuild(Model model) {
        Map<Face, BoundaryCondition> conditions = new LinkedHashMap<>();
        for (Face face : Face.all(mapping.dimension())) {
            if (mapping.isPeriodic(face.axis())) {
                continue;
            }
            if (injector.getExistingBinding(key(face)) == null) {
                throw model.refuse("boundary." + face, "this face has no condition. Give it one.");
            }
            BoundaryCondition condition = injector.getInstance(key(face));
            conditions.put(
                    face,
                    model.exact()
                            .filter(exact -> condition.data().isEmpty())
                            .map(exact -> condition.equalTo(condition.applyTo(exact, mapping.dimension())))
                            .orElse(condition));
        }
        Model.Method method = model.method();
        return new Model(
                model.title(),
                model.kind(),
                operator,
                mapping,
                model.cells(),
                conditions,
                model.initial(),
                model.exact(),
                model.time()
                        .map(time -> new Model.Time(
                                time.end(), time.step(), time.cfl(), bound(time.integrator(), Integrator.class))),
                new Model.Method(
                        method.order(),
                        bound(method.face(), FaceClosure.class),
                        bound(method.corner(), CornerClosure.class),
                        bound(method.solver(), LinearSolver.class),
                        bound(method.kernel(), Kernel.Factory.class),
                        method.dissipation(),
                        method.direct()),
                model.probes(),
                model.snapshots(),
                model.output(),
                model.places());
    }

    private <T> Model.Chosen<T> bound(Model.Chosen<T> chosen, Class<T> type) {
        T value = injector.getInstance(type);
        return value.equals(chosen.value())
                ? chosen
                : new Model.Chosen<>(value.getClass().getName(), value);
    }
}
