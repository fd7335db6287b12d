package org.lcbc.engine.ghost;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.lcbc.api.Decision;
import org.lcbc.api.Face;
import org.lcbc.api.NumericalException;
import org.lcbc.api.closure.Constraint;
import org.lcbc.api.closure.CornerClosure;
import org.lcbc.api.closure.FaceClosure;
import org.lcbc.api.closure.GhostRule;
import org.lcbc.api.closure.Patch;
import org.lcbc.api.discrete.Workers;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Journal;

/**
 * Turns a face closure and a corner closure into stencils, solving each distinct local system once. The first patch of
 * each kind is the one solved, so threads change no weight.
 */
public final class Closures {
    private final FaceClosure face;
    private final CornerClosure corner;
    private final boolean direct;

    /** Equal for the same alternatives of the same closures. */
    public final Object variant;

    private final Map<List<Object>, GhostStencil> known = new HashMap<>();
    private final Map<BitSet, int[]> columns = new ConcurrentHashMap<>();

    public Closures(FaceClosure face, CornerClosure corner, boolean direct, Object variant) {
        this.variant = variant;
        this.face = face;
        this.corner = corner;
        this.direct = direct;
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
        if (region.isOneSided()) {
            return GhostRule.oneSided(patch);
        }
        try {
            return region.walls().size() == 1 ? face.close(patch) : corner.close(patch, rows(patch));
        } catch (NumericalException failure) {
            throw new NumericalException(
                    "At " + Places.describe(problem, region.faces(), anchor) + ": " + failure.getMessage(), failure);
        }
    }

    /** The stencil of each anchor, or one for all. */
    GhostStencil[] stencils(MappedProblem problem, Region region, Footprint footprint, Journal journal) {
        Workers workers = problem.geometry().workers();
        Expansion[] expansions = new Expansion[workers.count()];
        Arrays.setAll(expansions, worker -> new Expansion(problem, region.signs(), region.walls(), journal));
        boolean varies = IntStream.range(0, region.signs().size())
                .anyMatch(axis -> region.anchors().length(axis) > 1 && expansions[0].variesAlong(axis));
        int count = varies ? region.anchors().size() : 1;
        List<Object> shape = List.of(
                region.faces().stream().map(Face::axis).toList(),
                region.isOneSided(),
                Arrays.deepToString(region.targets().toArray()));
        List<List<Object>> keys = new ArrayList<>(Collections.nCopies(count, shape));
        workers.forEach(count, 50_000, (worker, from, to) -> {
            for (int a = from; a < to; a++) {
                expansions[worker].expand(
                        problem.geometry().unit(region.anchors().point(a)));
                keys.set(a, List.of(shape, expansions[worker].digest()));
            }
        });
        Set<List<Object>> seen = new HashSet<>();
        int[] fresh = IntStream.range(0, count)
                .filter(a -> !known.containsKey(keys.get(a)) && seen.add(keys.get(a)))
                .toArray();
        GhostStencil[] stencils = new GhostStencil[count];
        workers.forEach(fresh.length, 1_000_000, (worker, from, to) -> {
            for (int k = from; k < to; k++) {
                int[] anchor = region.anchors().point(fresh[k]);
                expansions[worker].expand(problem.geometry().unit(anchor));
                Patch patch = expansions[worker].patch(region.targets());
                GhostRule rule = rule(problem, region, patch, anchor);
                Optional<Decision> decision = region.isOneSided()
                        ? Optional.empty()
                        : region.walls().size() == 1 ? face.decision(patch) : corner.decision(patch);
                stencils[fresh[k]] = GhostStencil.of(rule, decision, region, footprint, direct, columns);
            }
        });
        for (int a : fresh) {
            known.put(keys.get(a), stencils[a]);
        }
        Arrays.setAll(stencils, a -> known.get(keys.get(a)));
        return stencils;
    }
}
