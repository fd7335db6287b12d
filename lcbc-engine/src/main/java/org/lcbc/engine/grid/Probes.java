package org.lcbc.engine.grid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.lcbc.api.InputException;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Model;

/** Reads a solution at the model's probes, and at any other physical point. */
public final class Probes {

    private final List<Geometry> blocks;
    private final List<Probe> probes = new ArrayList<>();
    private final List<Locator> locators = new ArrayList<>();
    private Optional<Probe> last = Optional.empty();

    /** @throws InputException if a probe is outside the domain */
    public Probes(Model model, List<Geometry> blocks) {
        this.blocks = blocks;
        for (double[] x : model.probes()) {
            probes.add(at(x).orElseThrow(() -> model.refuse(
                    "output.probes",
                    "the probe " + Figures.point(x) + " is outside the domain. Give physical coordinates inside it.")));
        }
    }

    /** Without probes of its own. */
    public Probes(List<Geometry> blocks) {
        this.blocks = blocks;
    }

    /** The same as {@link #at}, and far quicker for a point near the one before. On an interface it keeps to that one's block. */
    public synchronized Optional<Probe> next(double[] x) {
        last = last.flatMap(before -> locators.get(before.block).near(x, before.point(0)))
                .or(() -> at(x));
        return last;
    }

    /** The model's. */
    public List<Probe> all() {
        return probes;
    }

    /** The probe at a physical point, or nothing if the point is outside the domain. On an interface it reads the earlier block. */
    public synchronized Optional<Probe> at(double[] x) {
        List<Probe> found = new ArrayList<>();
        for (int k = 0; k < blocks.size() && found.stream().noneMatch(Probe::isInside); k++) {
            if (locators.size() == k) {
                locators.add(new Locator(blocks.get(k), k));
            }
            locators.get(k).probe(x).ifPresent(found::add);
        }
        return found.stream().min(Comparator.comparingDouble(probe -> probe.miss));
    }
}
