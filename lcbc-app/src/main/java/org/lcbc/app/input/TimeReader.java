package org.lcbc.app.input;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.lcbc.api.EquationKind;
import org.lcbc.api.InputException;
import org.lcbc.api.field.Field;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.IntegratorPlugin;
import org.lcbc.app.input.formula.Scope;
import org.lcbc.app.input.formula.Unknowns;
import org.lcbc.engine.grid.StoredState;
import org.lcbc.engine.model.Model;

/** Reads the [time] and [initial] tables. */
final class TimeReader {
    private final Entry top;
    private final EquationKind kind;
    private final Values values;
    private final Scope scope;
    private final Optional<StoredState> earlier;

    TimeReader(Entry top, EquationKind kind, Values values, Scope scope, Optional<StoredState> earlier) {
        this.earlier = earlier;
        this.top = top;
        this.kind = kind;
        this.values = values;
        this.scope = scope;
    }

    /** What initial.from names, unless that is an unknown. */
    static Optional<StoredState> earlier(
            Entry top, Choices choices, List<String> unknowns, int order, int dimension, EquationKind kind) {
        return top.table("initial")
                .find("from")
                .filter(any -> !unknowns.contains("from"))
                .map(entry -> {
                    StoredState state = entry.value() instanceof StoredState given
                            ? given
                            : new ResultReader(entry, choices.path(entry))
                                    .read(unknowns, order, kind == EquationKind.WAVE);
                    for (int k = 0; k < state.files().size(); k++) {
                        choices.inputs.add(new Model.Input(
                                entry.key() + "." + k, "", state.files().get(k)));
                    }
                    if (state.geometries().get(0).dimension() != dimension
                            || (unknowns.size() + state.unknowns().size() > 2
                                    && !state.unknowns().containsAll(unknowns))) {
                        throw entry.refuse("The earlier solution has the dimension "
                                + state.geometries().get(0).dimension() + " and the unknowns "
                                + String.join(", ", state.unknowns()) + ". Start from one like this problem's.");
                    }
                    return state;
                });
    }

    static InputException steady(Entry entry) {
        return entry.refuse("The equation is steady, so this has no meaning. Remove it, or add u_t or u_tt.");
    }

    Optional<Model.Time> time(Choices choices) {
        if (isSteadyWithout("time")) {
            return Optional.empty();
        }
        Entry table = Keys.only(top.table("time"), Keys.TIME);
        double start = table.find("start")
                .map(values::number)
                .orElse(earlier.map(StoredState::time).orElse(0.0));
        Entry last = table.require("end", "[time] with end = 1");
        double end = start == 0 ? values.positive(last) : values.number(last) - start;
        if (!(end > 1e-9 * Math.abs(start))) {
            throw last.refuse("The run starts at t = " + start
                    + (table.find("start").isEmpty() ? ", where the earlier one ended" : "")
                    + ". Give a later end, or set time.start.");
        }
        OptionalDouble step = positive(table, "step");
        OptionalDouble cfl = positive(table, "cfl");
        if (step.isPresent() && cfl.isPresent()) {
            throw table.table("cfl").refuse("Both step and cfl set the time step. Keep one of them.");
        }
        OptionalDouble tolerance = values.tolerance(table);
        boolean given = step.isPresent() || cfl.isPresent();
        if (given && tolerance.isPresent()) {
            throw table.table("tolerance")
                    .refuse("A tolerance lets the steps adapt, and step or cfl fixes them. Keep one of them.");
        }
        Entry entry = table.orElse(
                "integrator", kind == EquationKind.WAVE ? "modified-equation" : given ? "bdf" : "laguerre");
        Optional<Integrator> own = Choices.supplied(Integrator.class, entry, List.of());
        Model.Chosen<Integrator> integrator = own.isPresent()
                ? Model.Chosen.own("custom", own.get())
                : (table.find("integrator").isPresent() ? choices : choices.defaults())
                        .choose(IntegratorPlugin.class, entry, List.of(), scope, values);
        Optional<Model.Chosen<Integrator>> standIn = kind == EquationKind.WAVE
                        && table.find("integrator").isEmpty()
                ? Optional.of(choices.defaults()
                        .choose(IntegratorPlugin.class, table.orElse("integrator", "rk8"), List.of(), scope, values))
                : Optional.empty();
        return Optional.of(new Model.Time(start, earlier.isPresent(), end, step, cfl, tolerance, integrator, standIn));
    }

    Optional<Boolean> roughStart() {
        return MethodReader.unlessAuto(top.table("time"), "rough_start").map(Entry::flag);
    }

    List<Field> initial(Unknowns unknowns, Optional<Field> exact, String block) {
        String name = unknowns.name();
        Entry table = Keys.only(
                top.table("initial"),
                Stream.concat(
                                unknowns.names().stream().flatMap(each -> Stream.of(each, each + "_t")),
                                Stream.of("from"))
                        .toList());
        Optional<Entry> rate = table.find(name + "_t");
        if (kind != EquationKind.WAVE && rate.isPresent()) {
            throw rate.get()
                    .refuse("Only an equation with " + name + "_tt takes an initial " + name + "_t. Remove it.");
        }
        IntFunction<Optional<Field>> stored = derivative ->
                earlier.map(state -> state.field(Math.max(0, state.unknowns().indexOf(name)), derivative, block));
        Optional<Field> given = table.find(name).map(this::field).or(() -> stored.apply(0));
        if (kind == EquationKind.STEADY) {
            return given.stream().toList();
        }
        Field u = given.or(() -> exact).orElseGet(() -> field(table.require(name, "[initial] with " + name + " = 0")));
        if (kind == EquationKind.WAVE
                && rate.isEmpty()
                && earlier.filter(state -> state.velocities().isEmpty()).isPresent()) {
            throw table.table("from")
                    .refuse(
                            "The earlier solution has no velocity. Give initial." + name
                                    + "_t, or start from the end of a wave that a built-in integrator of this release has stepped.");
        }
        return kind == EquationKind.HEAT
                ? List.of(u)
                : List.of(
                        u,
                        rate.map(this::field)
                                .or(() -> stored.apply(1))
                                .orElseGet(() -> exact.orElse(Field.ZERO).timeDerivative()));
    }

    private boolean isSteadyWithout(String name) {
        if (kind == EquationKind.STEADY && top.find(name).isPresent()) {
            throw steady(top.table(name));
        }
        return kind == EquationKind.STEADY;
    }

    private Field field(Entry entry) {
        return values.field(entry, scope);
    }

    private OptionalDouble positive(Entry table, String name) {
        Optional<Entry> entry = table.find(name);
        return entry.isPresent() ? OptionalDouble.of(values.positive(entry.get())) : OptionalDouble.empty();
    }
}
