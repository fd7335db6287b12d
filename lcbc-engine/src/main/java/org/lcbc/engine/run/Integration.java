package org.lcbc.engine.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.lcbc.api.Face;
import org.lcbc.api.expression.Symbolic;
import org.lcbc.api.field.Field;
import org.lcbc.engine.data.NodalIntegral;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Window;
import org.lcbc.engine.model.Integrand;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.policy.DataPolicy;

/** The integrals of a solution over its blocks and faces. */
public final class Integration {
    private final Model model;
    private final List<Geometry> blocks;
    private final Map<List<Object>, NodalIntegral> compiled = new HashMap<>();

    Integration(Model model, List<Geometry> blocks) {
        this.model = model;
        this.blocks = blocks;
    }

    /** Those that the model names. */
    synchronized double[] named(Frame frame) {
        return sum((block, integrand) -> compiled.computeIfAbsent(
                        List.of(block, integrand), any -> compile(block, integrand.face(), integrand.field(), true))
                .value(frame.blocks().get(block)::arrayOf, frame.time()));
    }

    /**
     * What the error of each is held against: the integral of its size. So that one which should vanish is not held against its own
     * noise, each unknown and each of its derivatives is also raised by a share of its range, over the size of the block.
     */
    double[] magnitudes(Frame frame, double[] ranges, double share) {
        return sum((block, integrand) -> {
            double[] from = model.blocks().get(block).position(0, 0, 0);
            double[] to = model.blocks().get(block).position(0.5, 0.5, 0.5);
            double size = 2
                    * Math.sqrt(IntStream.range(0, from.length)
                            .mapToDouble(k -> Math.pow(to[k] - from[k], 2))
                            .sum());
            Field raised = Symbolic.substitute(
                    integrand.field(),
                    symbol -> symbol.field()
                            .plus(
                                    symbol.order(Window.TIME) > 0
                                            ? 0
                                            : share
                                                    * ranges[
                                                            Math.max(
                                                                    0,
                                                                    model.names()
                                                                            .indexOf(symbol.name()))]
                                                    / Math.pow(size, symbol.spaceOrder())));
            return compile(block, integrand.face(), integrand.field().abs().max(raised.abs()), false)
                    .value(frame.blocks().get(block)::arrayOf, frame.time());
        });
    }

    private double[] sum(BiFunction<Integer, Integrand, Double> piece) {
        double[] sums = new double[model.output().integrals().size()];
        for (int block = 0; block < blocks.size(); block++) {
            for (Integrand integrand : model.blocks().get(block).integrands()) {
                sums[integrand.number()] += piece.apply(block, integrand);
            }
        }
        return sums;
    }

    /** Any integral over a frame's block, in which the nameless unknown is the frame's. */
    public double of(Frame frame, Optional<Face> face, Field integrand) {
        return compile(frame.block(), face, integrand, true).value(frame::arrayOf, frame.time());
    }

    private NodalIntegral compile(int block, Optional<Face> face, Field integrand, boolean searched) {
        return new NodalIntegral(
                blocks.get(block),
                face,
                Symbolic.revolved(integrand, model.symmetry()).times(model.measure()),
                DataPolicy.criteria(model).filter(any -> searched));
    }

    /** Whether any of the named ones holds the velocity of a wave. */
    boolean readsVelocity() {
        return model.blocks().stream()
                .flatMap(block -> block.integrands().stream())
                .flatMap(each -> Symbolic.symbols(each.field()).stream())
                .anyMatch(symbol -> symbol.order(Window.TIME) > 0);
    }
}
