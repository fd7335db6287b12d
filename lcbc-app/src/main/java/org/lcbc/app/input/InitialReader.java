package org.lcbc.app.input;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.lcbc.api.EquationKind;
import org.lcbc.api.field.Field;
import org.lcbc.app.input.formula.Scope;
import org.lcbc.app.input.formula.Unknowns;
import org.lcbc.engine.grid.StoredField;
import org.lcbc.engine.grid.StoredState;
import org.lcbc.engine.model.Auxiliary;
import org.lcbc.engine.model.Block;
import org.lcbc.engine.model.Declarations;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.model.Side;

/** Reads the [initial] table. */
final class InitialReader {
    private static final String EARLIER = "from the earlier result";

    private final Entry top;
    private final EquationKind kind;
    private final Values values;
    private final Scope scope;
    private final Optional<StoredState> earlier;
    private final StoredField.Use use;
    private final Provenance provenance;

    InitialReader(
            Entry top,
            EquationKind kind,
            Values values,
            Scope scope,
            Optional<StoredState> earlier,
            StoredField.Use use,
            Provenance provenance) {
        this.use = use;
        this.provenance = provenance;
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
                    choices.provenance.note(entry.key(), describe(entry, state, kind));
                    return state;
                });
    }

    private static String describe(Entry entry, StoredState state, EquationKind kind) {
        String what =
                (entry.value() instanceof String folder ? "the results in " + folder : "a solution of the program")
                        + (state.steady() ? ", steady" : ", at t = " + Figures.exact(state.time()));
        return kind == EquationKind.STEADY ? what + ", as a first guess" : what;
    }

    /** Whether the time of the earlier result overrules time.start. */
    static boolean keepsTime(Entry top, Optional<StoredState> earlier) {
        return isOverruled(top, StartPrecedence.START)
                && earlier.filter(state -> !state.steady()).isPresent();
    }

    private static boolean isOverruled(Entry top, String key) {
        return StartPrecedence.listed(top, StartPrecedence.OVERRULES).contains(key);
    }

    /** What the table states for an unknown or its velocity, unless the earlier result has that and overrules it. */
    private Optional<Entry> stated(Entry table, String name, int derivative) {
        return table.find(derivative == 0 ? name : name + "_t")
                .filter(entry -> !isOverruled(top, entry.key())
                        || earlier.filter(state ->
                                        derivative == 0 || !state.velocities().isEmpty())
                                .isEmpty());
    }

    /** A block whose variables start as they were in the earlier result, given the key of each face's condition. */
    Block withVariables(Block block, Function<Side, String> keys) {
        if (earlier.isEmpty()) {
            return block;
        }
        List<String> reset = StartPrecedence.items(top, StartPrecedence.RESET).stream()
                .map(this::wall)
                .toList();
        return Declarations.restarted(block, (variable, name) -> {
            String key = variable.piece() == Auxiliary.WHOLE
                    ? variable.key()
                    : keys.apply(variable.side().orElseThrow());
            Optional<Field> value = (variable.isField()
                            ? earlier.get().walls().field(name, variable.side().orElseThrow(), block.name(), use)
                            : Optional.ofNullable(earlier.get().variables().get(name))
                                    .map(Field::constant))
                    .filter(any -> !reset.contains(key));
            provenance.note("initial." + name, value.isEmpty() ? "as " + key + " states it" : EARLIER);
            return value;
        });
    }

    private String wall(Entry item) {
        Optional<Entry> found = Optional.of(top);
        for (String name : item.text().split("\\.", -1)) {
            found = found.filter(Entry::isTable).flatMap(table -> table.find(name));
        }
        if (found.isEmpty() || !StartPrecedence.WALL.matcher(item.text()).matches()) {
            throw item.expected(
                    "the key of a condition or a variable that the problem states, such as \"boundary.left\"");
        }
        return item.text();
    }

    /** Tells where an unknown or its velocity comes from, if that could be an earlier result. */
    private void noteSource(String name, Optional<Entry> stated) {
        if (earlier.isPresent()) {
            provenance.note(
                    "initial." + name,
                    stated.map(entry -> "as stated (" + entry.origin() + "), not " + EARLIER)
                            .orElse(EARLIER));
        }
    }

    List<Field> initial(Unknowns unknowns, Optional<Field> exact, String block) {
        String name = unknowns.name();
        Entry table = Keys.only(
                top.table("initial"),
                Stream.concat(
                                unknowns.names().stream().flatMap(each -> Stream.of(each, each + "_t")),
                                Stream.of("from", StartPrecedence.OVERRULES, StartPrecedence.RESET))
                        .toList());
        for (Entry item : StartPrecedence.items(top, StartPrecedence.OVERRULES)) {
            if (!item.text().equals(StartPrecedence.START)
                    && table.entries().keySet().stream().map(table::keyOf).noneMatch(item.text()::equals)) {
                throw item.expected("time.start, or a key that [initial] holds, such as \"initial." + name + "\"");
            }
        }
        Optional<Entry> value = stated(table, name, 0);
        Optional<Entry> rate = stated(table, name, 1);
        if (kind != EquationKind.WAVE && rate.isPresent()) {
            throw rate.get()
                    .refuse("Only an equation with " + name + "_tt takes an initial " + name + "_t. Remove it.");
        }
        noteSource(name, value);
        if (kind == EquationKind.WAVE) {
            noteSource(name + "_t", rate);
        }
        IntFunction<Optional<Field>> stored = derivative ->
                earlier.map(state -> state.field(Math.max(0, state.unknowns().indexOf(name)), derivative, block, use));
        Optional<Field> given = value.map(this::field).or(() -> stored.apply(0));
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

    private Field field(Entry entry) {
        return values.field(entry, scope);
    }
}
