package org.lcbc.engine.wall;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lcbc.api.Decision;
import org.lcbc.api.Face;
import org.lcbc.api.NumericalException;
import org.lcbc.api.closure.Constraint;
import org.lcbc.api.closure.CornerClosure;
import org.lcbc.api.closure.FaceClosure;
import org.lcbc.api.closure.GhostRule;
import org.lcbc.api.closure.Patch;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.discrete.Workers;
import org.lcbc.engine.grid.Geometry;
import org.lcbc.engine.grid.Lattice;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Journal;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.model.Scheme;

/**
 * Turns a face closure and a corner closure into stencils, solving each distinct local system once. The first patch of
 * each kind is the one solved, so threads change no weight.
 */
public final class Closures {
    /** So many patches are held at a time. */
    private static final int BATCH = 1000;

    private record Expanded(List<Object> key, Patch patch) {}

    private final FaceClosure face;
    private final CornerClosure corner;
    private final boolean direct;

    /** Whether walls without data need no weights for them, so that a reflection can stand for a local system. */
    private final boolean mirrors;

    /** Equal for the same alternatives of the same closures. */
    public final Object variant;

    private final Map<List<Object>, GhostStencil> known = new ConcurrentHashMap<>();
    private final Map<BitSet, int[]> columns = new ConcurrentHashMap<>();

    /** The closures of a scheme. */
    public Closures(Model model, Scheme scheme) {
        face = scheme.fallback().faceClosure(model);
        corner = scheme.fallback().cornerClosure(model);
        direct = model.method().direct();
        mirrors = scheme.ownData() && !direct;
        variant = scheme.bare();
    }

    boolean isDirect() {
        return direct;
    }

    boolean leavesFaceGhosts() {
        return corner.leavesFaceGhosts();
    }

    public List<Constraint> rows(Patch patch) {
        return patch.walls().stream()
                .flatMap(axis -> face.rows(patch, axis).stream())
                .toList();
    }

    /** The rule for the patch at one anchor. A failure names the place. */
    public GhostRule rule(MappedProblem problem, Region region, Patch patch, int[] anchor) {
        if (region.oneSided()) {
            return GhostRule.oneSided(patch);
        }
        try {
            return region.faces().size() == 1 ? face.close(patch) : corner.close(patch, rows(patch));
        } catch (NumericalException failure) {
            throw new NumericalException(
                    "At " + Places.describe(problem, region.faces(), anchor) + ": " + failure.getMessage(), failure);
        }
    }

    /** The stencils of a region. Every rank solves the same systems, so the cuts change no weight. */
    Stencils stencils(MappedProblem problem, Region region, Footprint footprint, Journal journal) {
        Geometry geometry = problem.geometry();
        Expansion first = new Expansion(problem, region, journal);
        Box anchors = region.anchors();
        Map<Integer, Expansion> expansions = new ConcurrentHashMap<>(Map.of(0, first));
        IntFunction<Expansion> own =
                worker -> expansions.computeIfAbsent(worker, other -> new Expansion(problem, region, journal));
        if (IntStream.range(0, anchors.dimension())
                .noneMatch(axis -> anchors.length(axis) > 1 && first.variesAlong(axis))) {
            return Stencils.of(
                    solve(
                            problem,
                            region,
                            footprint,
                            SmoothStencils.lattice(geometry, new Box(anchors.point(0), anchors.point(0))),
                            0,
                            own),
                    anchors,
                    geometry);
        }
        Lattice all = SmoothStencils.lattice(geometry, anchors);
        Optional<Stencils> smooth = Optional.empty();
        if (!direct && SmoothStencils.isWorthTrying(geometry.grid(), anchors)) {
            double skewness = skewness(problem, all);
            smooth = SmoothStencils.of(
                    geometry,
                    anchors,
                    first.fields(),
                    points -> solve(problem, region, footprint, points, skewness, own));
        }
        return smooth.orElseGet(() -> Stencils.of(solve(problem, region, footprint, all, 0, own), anchors, geometry));
    }

    /** The largest on a lattice and a little more, so that it also bounds the points between. */
    private static double skewness(MappedProblem problem, Lattice lattice) {
        double largest = problem.largestSkewness(lattice);
        return largest < 1e-12 ? 0 : 1.02 * largest;
    }

    /** The stencils at some points of a region. */
    private GhostStencil[] solve(
            MappedProblem problem,
            Region region,
            Footprint footprint,
            Lattice points,
            double skewness,
            IntFunction<Expansion> expansions) {
        Workers workers = problem.geometry().workers();
        List<Object> shape = List.of(
                region.faces().stream().map(Face::axis).toList(),
                region.oneSided(),
                skewness,
                Arrays.deepToString(region.targets().toArray()));
        GhostStencil[] stencils = new GhostStencil[points.size()];
        for (int next = 0; next < stencils.length; next += BATCH) {
            int start = next;
            Expanded[] batch = new Expanded[Math.min(BATCH, stencils.length - start)];
            workers.forEach(batch.length, 200_000, (worker, from, to) -> {
                Expansion expansion = expansions.apply(worker);
                for (int k = from; k < to; k++) {
                    expansion.expand(points.point(start + k, 0));
                    batch[k] = new Expanded(
                            List.of(shape, expansion.digest()),
                            expansion.patch(region.targets(), mirrors).withSkewness(skewness));
                }
            });
            Set<List<Object>> seen = new HashSet<>();
            int[] fresh = IntStream.range(0, batch.length)
                    .filter(k -> !known.containsKey(batch[k].key) && seen.add(batch[k].key))
                    .toArray();
            workers.forEach(fresh.length, 1_000_000, (worker, from, to) -> {
                for (int k = from; k < to; k++) {
                    Patch patch = batch[fresh[k]].patch;
                    double[] point = points.point(start + fresh[k], 0);
                    int[] anchor = new int[patch.dimension()];
                    Arrays.setAll(anchor, axis ->
                            (int) Math.round(point[axis] * problem.grid().cells(axis)));
                    GhostRule rule = rule(problem, region, patch, anchor);
                    Optional<Decision> decision = region.oneSided()
                            ? Optional.empty()
                            : region.faces().size() == 1 ? face.decision(patch) : corner.decision(patch);
                    boolean symmetric = region.faces().size() == 1
                            && !region.oneSided()
                            && patch.withoutData().reflection().isPresent();
                    stencils[start + fresh[k]] =
                            GhostStencil.of(rule, symmetric, decision, region, footprint, direct, columns);
                }
            });
            for (int k : fresh) {
                known.put(batch[k].key, stencils[start + k]);
            }
            for (int k = 0; k < batch.length; k++) {
                stencils[start + k] = Objects.requireNonNull(known.get(batch[k].key));
            }
        }
        return stencils;
    }
}
