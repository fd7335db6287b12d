package org.lcbc.engine.policy;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.lcbc.api.Decision;
import org.lcbc.api.EquationKind;
import org.lcbc.api.Face;
import org.lcbc.engine.checks.Scales;
import org.lcbc.engine.checks.TrialProblems;
import org.lcbc.engine.checks.WallResolution;
import org.lcbc.engine.fit.Jumps;
import org.lcbc.engine.model.Assumption;
import org.lcbc.engine.model.Fallback;
import org.lcbc.engine.model.Figures;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.model.Scheme;
import org.lcbc.engine.space.Discretizer;
import org.lcbc.engine.space.SampledPart;
import org.lcbc.engine.space.SampledProblem;
import org.lcbc.engine.wall.Closures;
import org.lcbc.engine.wall.Places;

/** Chooses the standard scheme for a problem, from its data. The stability guard or a steady solve may revise it. */
public final class SchemePolicy {
    /**
     * From this k h across a wall the compatibility conditions describe a polynomial that swings far beyond the solution.
     * Leaving their data out costs the order, which is lost anyway, and keeps the values in bounds.
     */
    private static final double HOPELESS = 2.2;

    /** The terms along the wall are only estimated, so they may explain this many times their estimate. */
    private static final double MARGIN = 4;

    /** The change of Q over a cell on a fine grid, and the most that it may add up to over all steps. */
    private static final double FINE = 0.005;

    private static final double HARMLESS = 8;

    private SchemePolicy() {}

    /** The scheme. Unless the solver is {@code stepping}, the initial data only set a scale. */
    public static Scheme standard(Discretizer discretizer, SampledProblem sampled, boolean stepping) {
        Model model = sampled.model();

        Fallback fallback = Fallback.forcedOrStandard(model);
        Closures closures = discretizer.closures(Scheme.BARE.with(fallback));
        Set<List<Face>> split = new LinkedHashSet<>();
        boolean mismatch = false;
        for (SampledPart part : sampled.parts()) {
            double size = size(sampled, part.segment().unknown());
            split.addAll(CornerPolicy.splitForData(part, closures, DataPolicy.reviewSpreading(part), size));
            mismatch |= stepping && DataPolicy.startsWithMismatch(part, size);
        }
        boolean fitEquation = FitPolicy.takesEquation(sampled);
        Optional<Jumps> atCuts = FitPolicy.mismatch(sampled, fitEquation && stepping);
        mismatch |= atCuts.filter(jumps -> DataPolicy.startsWithMismatch(sampled, jumps, size(sampled, 0)))
                .isPresent();
        boolean rough = mismatch || DataPolicy.startsRough(sampled);
        Optional<Boolean> forcedStart = model.method().forced().roughStart();
        if (rough
                && stepping
                && forcedStart.isEmpty()
                && model.kind() == EquationKind.HEAT
                && !model.time().orElseThrow().mayAdapt()) {
            sampled.journal()
                    .report(Decision.of(
                                    "rough-start",
                                    "more damping in the first steps of a multistep method",
                                    "the initial data jump or disagree with a wall")
                            .forcedBy("time.rough_start=true")
                            .forbiddenBy("time.rough_start=false"));
        }
        double dissipation = model.kind() != EquationKind.WAVE
                ? 0
                : model.method()
                        .dissipation()
                        .orElse(
                                sampled.parts().stream()
                                                .allMatch(part -> isCartesian(part)
                                                        || (stepping && endsBeforeGrowth(part, sampled)))
                                        ? 0
                                        : 1);
        Set<Face> dropped = droppedData(sampled);
        boolean impulse = stepping
                && (DataPolicy.needsImpulse(sampled, mismatch)
                        || atCuts.filter(jumps -> DataPolicy.needsImpulse(sampled, jumps, size(sampled, 0)))
                                .isPresent());
        return new Scheme(
                fallback,
                stepping && !impulse,
                split,
                dropped,
                dissipation,
                forcedStart.orElse(rough),
                impulse,
                DataPolicy.criteria(model).isPresent() ? DataPolicy.LARGEST_IMPULSE * sizeAtPeaks(sampled) : 0,
                fitEquation);
    }

    /** The scheme of another grid, for the same problem on this one. Only what hangs on the cells is decided again. */
    static Scheme like(Scheme other, SampledProblem sampled) {
        return new Scheme(
                        other.fallback(),
                        other.ownData(),
                        other.splitCorners(),
                        droppedData(sampled),
                        other.dissipation(),
                        other.roughStart(),
                        other.startImpulse(),
                        other.largestImpulse(),
                        other.fitEquation())
                .plusSplitCorners(sampled.parts().stream()
                        .flatMap(part -> DataPolicy.reviewSpreading(part).stream())
                        .collect(Collectors.toCollection(LinkedHashSet::new)));
    }

    /** Whether it is Cartesian, and has no shapes. */
    static boolean isCartesian(SampledPart sampled) {
        return sampled.problem().geometry().region().isEmpty() && sampled.isCartesianBesideShapes();
    }

    /** Whether the standard closures differ from reflections by no more than Q differs from the Laplacian, a share in each cell. */
    static boolean nearlyReflects(SampledPart part, double share) {
        Model.Method method = part.model().method();
        return part.problem().geometry().region().isEmpty()
                && method.face().name().equals("auto")
                && method.corner().name().equals("auto")
                && TrialProblems.isNearlyCartesian(part.problem(), share);
    }

    /**
     * Whether a wave needs no dissipation although Q varies. Its scheme is a stable one but for the change of Q over a cell, so a mode
     * gains about that share a step at most. On a fine grid, a run of a few crossings ends before that adds up. It is watched.
     */
    static boolean endsBeforeGrowth(SampledPart part, SampledProblem sampled) {
        double steps = sampled.model().end() * sampled.spectrum().waveRate();
        return !sampled.model().method().forced().fullTrial()
                && sampled.assumes(Assumption.FIXED_WEIGHTS)
                && nearlyReflects(part, Math.min(FINE, HARMLESS / steps));
    }

    /** The size that an unknown may have, on any block. */
    static double size(SampledProblem sampled, int unknown, double... alsoAt) {
        return sampled.partsOf(unknown).stream()
                .mapToDouble(part -> Scales.size(part, alsoAt))
                .max()
                .orElseThrow();
    }

    /** The largest of those, short pulses included. */
    static double sizeAtPeaks(SampledProblem sampled) {
        return sampled.parts().stream()
                .mapToDouble(part -> Scales.size(part, sampled.timeline().peaks()))
                .max()
                .orElseThrow();
    }

    private static Set<Face> droppedData(SampledProblem sampled) {
        Optional<Set<Face>> forced = sampled.model().method().forced().dropData();
        if (forced.isPresent() || !sampled.assumes(Assumption.SINGLE_BLOCK)) {
            return forced.orElse(Set.of());
        }
        // Adaptive steps follow a short pulse however fast it is, while equal steps see it only as it is spread.
        boolean adaptive = sampled.model().time().filter(Model.Time::mayAdapt).isPresent();
        double[] peaks = adaptive ? sampled.timeline().peaks() : new double[0];
        Set<Face> hopeless = new LinkedHashSet<>();
        Map<Face, Double> wavenumbers = new LinkedHashMap<>();
        sampled.parts().stream()
                .filter(part -> !part.data().isZero())
                .forEach(part -> wavenumbers.putAll(
                        WallResolution.of(part.problem(), part.data(), peaks, Scales.size(part, peaks), MARGIN)));
        wavenumbers.forEach((face, wavenumber) -> {
            if (wavenumber > HOPELESS) {
                hopeless.add(face);
                String fact = "At the " + face + " face the data make the solution change within "
                        + Figures.brief(1 / wavenumber) + " of a cell";
                sampled.journal()
                        .caution(
                                fact
                                        + ", so the grid does not resolve it and values near that face are not to be"
                                        + " trusted. Use at least " + (long) Math.ceil(2 * wavenumber)
                                        + " times the cells across it, or stretch the grid toward it.",
                                fact);
            }
        });
        if (!hopeless.isEmpty()) {
            sampled.journal()
                    .report(Decision.of(
                                    "drop-data",
                                    "compatibility conditions without their data",
                                    "the solution changes within a fraction of a cell there")
                            .at(Places.faces(hopeless))
                            .forcedBy(Places.setting("method.drop_data", hopeless))
                            .forbiddenBy("method.drop_data=[]"));
        }
        return hopeless;
    }
}
