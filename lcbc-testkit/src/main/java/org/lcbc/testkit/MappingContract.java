package org.lcbc.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicTest;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.InputException;
import org.lcbc.api.Mapping;
import org.lcbc.api.MappingPlugin;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Field;
import org.lcbc.app.Lcbc;
import org.lcbc.app.Problem;
import org.lcbc.app.Solution;

/**
 * The suite for a domain. The checks of {@link PluginContract} run on that domain, in its own dimension, and so fail if
 * it folds, is not smooth or has a false seam. It must also agree with {@link #statement}. The dimension of the setting
 * that the hooks receive is 0, as it is for the plugin.
 */
public abstract class MappingContract extends PluginContract<Mapping> {
    private @Nullable Mapping made;

    /** For test classes. */
    protected MappingContract() {
        super(MappingPlugin.class, StandIn.OfMapping::new);
    }

    @Override
    protected abstract MappingPlugin plugin();

    /**
     * What the plugin should mean with {@link #arguments}: x, y and z, as far as it has them, as formulas in r, s and w.
     * Of a domain of blocks they state the first. Only this can reveal a smooth domain of the wrong shape. Without it that check is skipped.
     */
    protected Optional<List<String>> statement(Context setting) {
        return Optional.empty();
    }

    @Override
    final Coverage coverage() {
        return new Coverage(plugin().capabilities(), List.of(mapping().dimension()), List.of(EquationKind.values()));
    }

    @Override
    final Problem problem(Context setting, BuiltInType neighbour) {
        double[] waveNumbers = new Outline(mapping()).waveNumbers(1 + 0.5 * setting.order());
        Field exact = Manufactured.standingWave(waveNumbers, setting.kind());
        Problem problem = mapping().blocks().isEmpty()
                ? Manufactured.on(mapping(), exact, setting, BuiltInType.ROBIN.choice(setting.kind()), neighbour)
                : Manufactured.within(mapping(), exact, setting, neighbour);
        return problem.with("domain", choice(withoutDimension(setting)));
    }

    @Override
    final void converges(Context setting, BuiltInType neighbour) {
        int[] cells = new Outline(mapping()).cells(Manufactured.cells(setting)[0]);
        Convergence.inSpace(lcbc(plugin()::create), problem(setting, neighbour), cells, setting.order());
    }

    @Override
    final List<DynamicTest> ownChecks(Coverage coverage) {
        return List.of(check("statement", () -> agreesWithStatement(withoutDimension(coverage.usual()))));
    }

    private void agreesWithStatement(Context setting) {
        List<String> statement = Meaning.required(statement(setting));
        assertEquals(statement.size(), mapping().dimension(), "The dimension");
        Map<String, Object> domain = new HashMap<>(Map.of("type", "formula"));
        for (int axis = 0; axis < statement.size(); axis++) {
            domain.put("xyz".substring(axis, axis + 1), statement.get(axis));
        }
        Lcbc lcbc = lcbc(plugin()::create);
        Meaning.agree(positions(lcbc, domain, setting), positions(lcbc, choice(setting), setting), statement);
    }

    /** The coordinates of every node of the first block of a small grid. */
    private double[] positions(Lcbc lcbc, Map<String, Object> domain, Context setting) {
        int[] cells = new Outline(mapping()).cells(setting.order() + 4);
        Solution whole = lcbc.solve(atRest(domain, setting).cells(cells));
        Solution first = whole.block(whole.blocks().get(0));
        return Box.nodes(first.grid()).points().stream()
                .map(first::position)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** The plugin's product, which decides the dimension. Only the framework can read the arguments for it. */
    private Mapping mapping() {
        if (made == null) {
            Context setting = withoutDimension(super.coverage().usual());
            Lcbc lcbc = lcbc(context -> {
                made = plugin().create(context);
                throw new InputException("Only the mapping is wanted.");
            });
            InputException stop =
                    assertThrows(InputException.class, () -> lcbc.solver(atRest(choice(setting), setting)));
            if (made == null) {
                throw stop;
            }
        }
        return made;
    }

    private static Problem atRest(Map<String, Object> domain, Context setting) {
        Problem problem = Problem.create()
                .equation(Manufactured.leftSide(setting.kind()) + " = laplacian(u) - u")
                .with("domain", domain)
                .order(setting.order())
                .boundary("all", "u = 0");
        return setting.kind() == EquationKind.STEADY
                ? problem
                : problem.initial("0").end(1);
    }

    private static Context withoutDimension(Context setting) {
        return Context.of(0, setting.order(), setting.kind());
    }
}
