package org.lcbc.engine.grid;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.lcbc.api.field.Field;
import org.lcbc.api.field.Lagrange;

/**
 * The nodes along one axis, drawn together toward some places. Near a place s_j that wants the spacing w_j, the spacing is about
 * sqrt(w_j^2 + g^2 (s - s_j)^2), so that cells grow by the share g from one to the next until they have their stated size.
 */
public final class Grading {
    public record Focus(double place, double spacing) {}

    /** The growth on a coarse grid. It leaves an error of about 1e-6 at order 4, and falls as the cells rise, so that this does too. */
    private static final double GROWTH = 0.125;

    /** Of the spline, which has two points in each cell. It is smooth enough for order 8. */
    private static final int DEGREE = 9;

    /** A focus is left out if the others give it no more than this many times its spacing. */
    private static final double SLACK = 1.4;

    private final int stated;
    private final boolean periodic;
    private final double growth;
    private final List<Focus> foci = new ArrayList<>();

    /** The number of cells, which is not yet whole. */
    private final double length;

    /** Of an axis that was stated with so many cells. */
    public Grading(int stated, boolean periodic, Collection<Focus> wanted) {
        this.stated = stated;
        this.periodic = periodic;
        growth = Math.min(GROWTH, 0.5 / Math.sqrt(stated));
        for (Focus focus : wanted.stream()
                .sorted(Comparator.comparingDouble(Focus::spacing))
                .toList()) {
            Focus finer = new Focus(focus.place, focus.spacing * growth / GROWTH);
            if (spacing(focus.place) > SLACK * finer.spacing) {
                foci.add(finer);
            }
        }
        double cells = 0;
        for (double s = 0, step = 0.25; 1 - s > 1e-15 && step > 1e-12; ) {
            step = Math.min(0.25, (1 - s) / spacing(s) * (step < 0.25 ? 0.99 : 0.9));
            s = advance(s, step);
            cells += step;
        }
        length = cells;
    }

    public int cells() {
        return (int) Math.ceil(length - 1e-6);
    }

    /** The least spacing. */
    public double finest() {
        return foci.stream().mapToDouble(focus -> spacing(focus.place)).min().orElse(1.0 / stated);
    }

    /** A smooth minimum over the foci. */
    private double spacing(double s) {
        double sum = Math.pow(stated, 4);
        for (Focus focus : foci) {
            double distance = periodic ? Math.sin(Math.PI * (s - focus.place)) / Math.PI : s - focus.place;
            double square = focus.spacing * focus.spacing + growth * growth * distance * distance;
            sum += 1 / (square * square);
        }
        return 1 / Math.sqrt(Math.sqrt(sum));
    }

    /** The place so many cells on, by the classical Runge-Kutta method. */
    private double advance(double s, double cells) {
        double a = spacing(s);
        double b = spacing(s + cells * a / 2);
        double c = spacing(s + cells * b / 2);
        return s + cells * (a + 2 * b + 2 * c + spacing(s + cells * c)) / 6;
    }

    /** The stated unit coordinate as a function of the graded one. It holds for so many lengths of the axis beyond either end. */
    public Field of(Field graded, double beyond) {
        int inside = 2 * cells();
        int margin = 4 * DEGREE + (int) (beyond * inside);
        double[] places = new double[inside + 2 * margin + 1];
        for (int direction = -1; direction <= 1; direction += 2) {
            for (int i = margin + direction; i >= 0 && i < places.length; i += direction) {
                double half = direction * length / inside / 2;
                places[i] = advance(advance(places[i - direction], half), half);
            }
        }
        Field spline = Field.ofTable(
                "", List.of(Lagrange.nodes(-(double) margin / inside, 1.0 / inside, places.length)), places, DEGREE);
        double from = spline.value(new double[] {0}, 0);
        return spline.minus(from)
                .dividedBy(Field.constant(spline.value(new double[] {1}, 0) - from))
                .at(List.of(graded));
    }
}
