package org.lcbc.app.input;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.lcbc.api.EquationKind;
import org.lcbc.api.InputException;
import org.lcbc.api.field.Field;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.IntegratorPlugin;
import org.lcbc.app.input.formula.Scope;
import org.lcbc.app.input.formula.Unknowns;
import org.lcbc.engine.model.Model;

/** Reads the [time] and [initial] tables. */
final class TimeReader {
    private final Entry top;
    private final EquationKind kind;
    private final Values values;
    private final Scope scope;

    TimeReader(Entry top, EquationKind kind, Values values, Scope scope) {
        this.top = top;
        this.kind = kind;
        this.values = values;
        this.scope = scope;
    }

    static InputException steady(Entry entry) {
        return entry.refuse("The equation is steady, so this has no meaning. Remove it, or add u_t or u_tt.");
    }

    Optional<Model.Time> time(Choices choices) {
        if (isSteadyWithout("time")) {
            return Optional.empty();
        }
        Entry table = Keys.only(top.table("time"), Keys.TIME);
        double end = values.positive(table.require("end", "[time] with end = 1"));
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
        return Optional.of(new Model.Time(end, step, cfl, tolerance, integrator, standIn));
    }

    Optional<Boolean> roughStart() {
        return MethodReader.unlessAuto(top.table("time"), "rough_start").map(Entry::flag);
    }

    List<Field> initial(Unknowns unknowns, Optional<Field> exact) {
        String name = unknowns.name();
        Entry table = Keys.only(
                top.table("initial"),
                unknowns.names().stream()
                        .flatMap(each -> Stream.of(each, each + "_t"))
                        .toList());
        Optional<Entry> rate = table.find(name + "_t");
        if (kind != EquationKind.WAVE && rate.isPresent()) {
            throw rate.get()
                    .refuse("Only an equation with " + name + "_tt takes an initial " + name + "_t. Remove it.");
        }
        if (kind == EquationKind.STEADY) {
            return table.find(name).map(this::field).stream().toList();
        }
        Field u = table.find(name).isEmpty() && exact.isPresent()
                ? exact.get()
                : field(table.require(name, "[initial] with " + name + " = 0"));
        return kind == EquationKind.HEAT
                ? List.of(u)
                : List.of(
                        u,
                        rate.isPresent()
                                ? field(rate.get())
                                : exact.orElse(Field.ZERO).timeDerivative());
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
