package org.lcbc.app.input;

import java.util.List;
import java.util.Optional;
import org.lcbc.api.EquationKind;
import org.lcbc.api.InputException;
import org.lcbc.api.Mapping;
import org.lcbc.api.Operator;
import org.lcbc.api.field.Field;
import org.lcbc.app.assembly.Registry;
import org.lcbc.app.input.formula.Scope;
import org.lcbc.engine.model.Model;

/** Gives a problem's values their meaning. Every refusal names the place, the cause and a remedy. */
public final class Interpreter {
    static final int DEFAULT_ORDER = 4;
    private static final long FORMAT = 1;

    private Interpreter() {}

    /**
     * The model that the settings state, made by the registry's plugins. It is validated after assembly.
     *
     * @throws InputException if the settings are wrong or unsupported
     */
    public static Model interpret(Settings settings, Registry registry) {
        Entry top = settings.top();
        if (top.entries().isEmpty()) {
            throw top.refuse("The problem is empty. State an equation, a domain and a boundary; see 'lcbc new'.");
        }
        checkFormat(top.orElse("format", FORMAT));
        Keys.only(top, Keys.TOP);
        checkNoneStrayed(top.table("parameters"), top);

        EquationReader equation = new EquationReader(top);
        EquationKind kind = equation.kind();
        Choices choices = new Choices(registry, kind);
        Values values = new Values(choices);
        values.define(top.table("parameters"));
        MethodReader method = new MethodReader(top, values);
        choices.useOrder(method.order());

        DomainReader domain = new DomainReader(top, values);
        Mapping mapping = domain.mapping(choices);
        int dimension = mapping.dimension();
        Scope scope = Scope.physical(values.parameters(), dimension);

        Operator operator = equation.operator(choices, values, scope);
        Optional<Field> exact = top.find("exact").map(entry -> values.field(entry, scope));
        Entry manufacture = top.orElse("manufacture", false);
        if (manufacture.flag()) {
            if (exact.isEmpty()) {
                throw manufacture.refuse("There is no solution to manufacture. Add exact = \"formula\".");
            }
            operator = equation.manufactured(operator, exact.get(), dimension);
        }

        TimeReader evolution = new TimeReader(top, kind, values, scope);
        Optional<Model.Time> time = evolution.time(choices);
        OutputReader output = new OutputReader(top, values);
        Model model = new Model(
                title(top.orElse("title", "")),
                kind,
                operator,
                mapping,
                domain.cells(dimension),
                new BoundaryReader(choices, values, mapping, kind).conditions(top.table("boundary")),
                evolution.initial(exact),
                exact,
                time,
                method.method(choices, scope, mapping, evolution.roughStart()),
                output.probes(dimension),
                output.snapshots(time),
                output.output(),
                settings::place);
        values.parameters().checkUnused();
        return model;
    }

    private static void checkFormat(Entry format) {
        if (format.value() instanceof Number version && version.doubleValue() > FORMAT) {
            throw format.refuse("The file is in format " + version + ", and this version of LCBC reads format " + FORMAT
                    + ". Use a newer LCBC.");
        }
        if (!(format.value() instanceof Number version && version.doubleValue() == FORMAT)) {
            throw format.expected("the number " + FORMAT);
        }
    }

    /** A top-level key written below [parameters] would otherwise pass as a parameter that nothing uses. */
    private static void checkNoneStrayed(Entry parameters, Entry top) {
        for (String name : List.of("title", "equation", "exact", "manufacture")) {
            if (parameters.find(name).isPresent() && top.find(name).isEmpty()) {
                throw parameters
                        .table(name)
                        .refuse("Below [parameters], '" + name
                                + "' is only a parameter. Move it to the top of the file, above the first [table].");
            }
        }
    }

    private static String title(Entry entry) {
        return entry.value() instanceof Number number ? number.toString() : entry.text();
    }
}
