package org.lcbc.engine.mapped;

import java.util.Arrays;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.Lagrange;
import org.lcbc.api.time.Spectrum;
import org.lcbc.engine.grid.Extent;
import org.lcbc.engine.grid.Geometry;

/**
 * The bounds alpha_d and beta_d of section 6.1 and appendix C of the paper, and its wave step (116), with each
 * coefficient at its largest. Two terms are added to them. A
 * negative c0 raises the frequency of waves. A Robin wall with the coefficient beta in index units carries a mode whose
 * eigenvalue, at order 2, is (1 + sqrt(1 + beta^2)) / 2 times the largest in the interior.
 */
public record FrozenSpectrum(double decay, double oscillation, double drift, double waveRate) implements Spectrum {
    /** Bounds on the symbol of the first difference, by half-width: the paper's for orders 2 to 6. */
    private static final double[] SLOPE = {0, 1, 1.5, 1199 / 756.0, 1.731};

    /** Higher orders feel a Robin wall more. This multiple of beta covers them. */
    private static final double ROBIN_MARGIN = 2;

    /** A bound on the symbol of the first difference of a half-width. */
    public static double slope(int halfWidth) {
        return SLOPE[halfWidth];
    }

    /** The bounds that hold for this spectrum and another. */
    public FrozenSpectrum union(FrozenSpectrum other) {
        return new FrozenSpectrum(
                Math.max(decay, other.decay),
                Math.max(oscillation, other.oscillation),
                Math.max(drift, other.drift),
                Math.max(waveRate, other.waveRate));
    }

    public static FrozenSpectrum of(MappedProblem problem, Coefficients coefficients) {
        Geometry geometry = problem.geometry();
        int p = problem.grid().halo();
        double curvature = Arrays.stream(Lagrange.centred(2, p)).map(Math::abs).sum();
        double diffusion = 0;
        double mixed = 0;
        double advection = 0;
        for (int k = 0; k < geometry.dimension(); k++) {
            double largest = coefficients.secondExtent(k, k).max;
            for (LinearWall wall : problem.linearWalls().values()) {
                if (wall.face().axis() == k
                        && !wall.isDirichlet()
                        && !wall.value().isZero()) {
                    Field root = wall.value().times(ROBIN_MARGIN).pow(2).plus(1).sqrt();
                    Field stiffened = problem.terms()
                            .secondDerivative(k, k)
                            .times(root.plus(1))
                            .times(0.5);
                    largest = Math.max(
                            largest, geometry.survey(stiffened, geometry.nodes().on(wall.face())).max);
                }
            }
            diffusion += largest;
            advection += coefficients.firstExtent(k).largest();
            for (int l = 0; l < k; l++) {
                mixed += coefficients.secondExtent(k, l).largest();
            }
        }
        Extent value = coefficients.valueExtent();
        return new FrozenSpectrum(
                Math.max(
                        curvature * diffusion + 2 * SLOPE[p] * SLOPE[p] * mixed + value.largest(),
                        Math.max(
                                StiffRow.decay(problem),
                                problem.model().method().forced().earlierRelease()
                                        ? 0
                                        : Math.pow(problem.damping(), 2))),
                SLOPE[p] * advection,
                Math.abs(geometry.survey(problem.drift(), geometry.nodes()).max),
                Math.sqrt(diffusion + Math.max(0, -value.min) / 4));
    }
}
