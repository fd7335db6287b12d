package org.lcbc.engine.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lcbc.api.InputException;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Model;

/** Reads a solution at the model's probes, and at any other physical point. */
public final class Probes {
    private final Geometry geometry;
    private final List<Probe> probes = new ArrayList<>();
    private @Nullable Locator locator;

    /** @throws InputException if a probe is outside the domain */
    public Probes(Model model, Geometry geometry) {
        this.geometry = geometry;
        for (double[] x : model.probes()) {
            probes.add(at(x).orElseThrow(() -> model.refuse(
                    "output.probes",
                    "the probe " + Figures.point(x) + " is outside the domain. Give physical coordinates inside it.")));
        }
    }

    /** The values at the model's probes, in their order. */
    public double[] read(double[] u) {
        return probes.stream().mapToDouble(probe -> probe.read(u)).toArray();
    }

    /** The probe at a physical point, or nothing if the point is outside the domain. */
    public synchronized Optional<Probe> at(double[] x) {
        if (locator == null) {
            locator = new Locator(geometry);
        }
        return locator.probe(x);
    }
}
