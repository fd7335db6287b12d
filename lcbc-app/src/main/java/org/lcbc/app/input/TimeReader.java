package org.lcbc.app.input;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lcbc.api.EquationKind;
import org.lcbc.api.InputException;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.IntegratorPlugin;
import org.lcbc.app.input.formula.Scope;
import org.lcbc.engine.grid.StoredState;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Model;

/** Reads the [time] table. */
final class TimeReader {
    private static final List<String> MULTISTEP = List.of("bdf", "imex");

    /** A run must be this many times the rounding of its start, or its times could not be told apart. */
    private static final double FEWEST_TICKS = 1000;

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

    static InputException steady(Entry entry) {
        return entry.refuse("The equation is steady, so this has no meaning. Remove it, or add u_t or u_tt.");
    }

    /** The time from a start. Where the two are so near that their rounding would show, it is the difference of their decimals. */
    static double since(double start, double time) {
        return Math.abs(time - start) > 1e-9 * Math.abs(start)
                ? time - start
                : BigDecimal.valueOf(time).subtract(BigDecimal.valueOf(start)).doubleValue();
    }

    /** Without its condition. */
    Optional<Model.Time> time(Choices choices) {
        if (isSteadyWithout("time")) {
            return Optional.empty();
        }
        Entry table = Keys.only(top.table("time"), Keys.TIME);
        double start = table.find("start")
                .filter(any -> !InitialReader.keepsTime(top, earlier))
                .map(values::number)
                .orElse(earlier.map(StoredState::time).orElse(0.0));
        Entry last = table.require("end", "[time] with end = 1");

        double end = start == 0 ? values.positive(last) : since(start, values.number(last));
        if (!(end > FEWEST_TICKS * Math.ulp(start))) {
            throw last.refuse(
                    "The run starts at t = " + (Math.abs(start) < 1e7 ? String.valueOf(start) : Figures.exact(start))
                            + (table.find("start").isEmpty() || InitialReader.keepsTime(top, earlier)
                                    ? ", where the earlier one ended"
                                    : "")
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
        boolean led = !choices.settable.names().isEmpty();
        Entry entry = table.orElse(
                "integrator", kind == EquationKind.WAVE ? "modified-equation" : given && !led ? "bdf" : "laguerre");
        Optional<Integrator> own = Choices.supplied(Integrator.class, entry, List.of());
        Model.Chosen<Integrator> integrator = own.isPresent()
                ? Model.Chosen.own("custom", own.get())
                : (table.find("integrator").isPresent() ? choices : choices.defaults())
                        .choose(IntegratorPlugin.class, entry, List.of(), scope, values);
        if (led && MULTISTEP.contains(integrator.name())) {
            throw entry.refuse(
                    integrator.name()
                            + " reads earlier steps, so it loses its order wherever an input is set. Leave out time.integrator.");
        }
        Function<String, Optional<Model.Chosen<Integrator>>> standIn = name -> Optional.of(name)
                .filter(any ->
                        kind == EquationKind.WAVE && table.find("integrator").isEmpty())
                .map(any -> choices.defaults()
                        .choose(IntegratorPlugin.class, table.orElse("integrator", name), List.of(), scope, values));
        return Optional.of(new Model.Time(
                start,
                earlier.isPresent(),
                end,
                step,
                cfl,
                tolerance,
                integrator,
                standIn.apply("rk8"),
                standIn.apply("sdirk"),
                Optional.empty(),
                exponential(table),
                choices.settable));
    }

    /** A setting of the steps forbids the matrix exponential, which would ignore it. It does keep a tolerance. */
    private static Optional<Boolean> exponential(Entry table) {
        Optional<Boolean> stated = MethodReader.unlessAuto(table, "exponential").map(Entry::flag);
        Optional<Entry> ofSteps = Stream.of("integrator", "step", "cfl")
                .flatMap(key -> table.find(key).stream())
                .filter(found -> !found.value().equals(false))
                .findFirst();
        if (stated.orElse(false) && ofSteps.isPresent()) {
            throw ofSteps.get()
                    .refuse(
                            "With time.exponential = true the steps go from row to row, so this has no effect. Keep one of them.");
        }
        return ofSteps.isPresent() ? Optional.of(false) : stated;
    }

    Optional<Boolean> roughStart() {
        return MethodReader.unlessAuto(top.table("time"), "rough_start").map(Entry::flag);
    }

    private boolean isSteadyWithout(String name) {
        if (kind == EquationKind.STEADY && top.find(name).isPresent()) {
            throw steady(top.table(name));
        }
        return kind == EquationKind.STEADY;
    }

    private OptionalDouble positive(Entry table, String name) {
        Optional<Entry> entry = table.find(name);
        return entry.isPresent() ? OptionalDouble.of(values.positive(entry.get())) : OptionalDouble.empty();
    }
}
