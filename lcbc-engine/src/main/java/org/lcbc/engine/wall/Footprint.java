package org.lcbc.engine.wall;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lcbc.api.Face;
import org.lcbc.api.closure.Datum;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Lagrange;

/**
 * The numbering of what a region's patches can read. Nodes are numbered by a box of offsets. The sites of one wall are
 * numbered by a box too, with a place for each site along each tangential axis, once for each power of Q.
 */
final class Footprint {
    private final Region region;
    private final int p;
    private final List<Box> sites = new ArrayList<>();
    final Box nodes;

    /** Weights of tangential derivatives: on the nodes around a patch, and on the half-spaced sites from a corner. */
    private final double[][] centred;

    private final double[][] oneSided;

    Footprint(Region region, int p) {
        this(region, p, p);
    }

    /** With the nodes up to a reach along the walls. */
    Footprint(Region region, int p, int reach) {
        this.region = region;
        this.p = p;
        Box box = Box.cube(region.signs().size(), -reach, reach);
        for (Face face : region.faces()) {
            box = box.with(face.axis(), 0, 2 * p);
        }
        nodes = box;
        centred = Lagrange.derivatives(Lagrange.nodes(-p, 1, 2 * p + 1), 0);
        oneSided = Lagrange.derivatives(Lagrange.nodes(0, 0.5, Sites.cornerSites(p)), 0);
        Box all = Box.cube(box.dimension(), 0, 2 * p);
        for (Face face : region.faces()) {
            all = all.with(face.axis(), 0, Sites.cornerSites(p) - 1);
        }
        for (Face face : region.faces()) {
            sites.add(all.with(face.axis(), 0, 0));
        }
    }

    Box sites(int wall) {
        return sites.get(wall);
    }

    /** The number of data columns of a wall. */
    int columns(int wall) {
        return (p + 1) * sites(wall).size();
    }

    int wallOf(Datum datum) {
        int wall = 0;
        while (region.faces().get(wall).axis() != datum.wall()) {
            wall++;
        }
        return wall;
    }

    /** The column of a datum among weights on derivatives, which are numbered like those on sites. */
    int column(Datum datum) {
        Box box = sites(wallOf(datum));
        int[] derivatives = new int[nodes.dimension()];
        Arrays.setAll(derivatives, datum::derivative);
        return datum.power() * box.size() + box.number(derivatives);
    }

    /** Turns a wall's weights on tangential derivatives into weights on its sites, one axis at a time. */
    double[] toSites(int wall, double[] onDerivatives) {
        double[] weights = onDerivatives;
        for (int axis = 0, stride = 1; axis < nodes.dimension(); axis++) {
            if (axis == region.faces().get(wall).axis()) {
                continue;
            }
            double[][] differences = region.isWalled(axis) ? oneSided : centred;
            int width = differences.length;
            double[] next = new double[weights.length];
            for (int i = 0; i < weights.length; i++) {
                int mu = i / stride % width;
                for (int j = 0; weights[i] != 0 && j < width; j++) {
                    next[i + (j - mu) * stride] += weights[i] * differences[mu][j];
                }
            }
            weights = next;
            stride *= width;
        }
        return weights;
    }

    /** The weights of one datum on its wall's sites. */
    double[] toSites(Datum datum) {
        double[] unit = new double[columns(wallOf(datum))];
        unit[column(datum)] = 1;
        return toSites(wallOf(datum), unit);
    }

    /** Where an anchor's own site on a wall stands in the table, for nu = 0. */
    int base(int wall, int[] anchor, Sites table) {
        Face face = region.faces().get(wall);
        int base = table.start(face, 0);
        for (int axis = 0; axis < anchor.length; axis++) {
            int site = region.isWalled(axis) ? table.corner(axis, anchor[axis] > 0) : table.node(axis, anchor[axis]);
            base += site * table.stride(face, axis);
        }
        return base;
    }

    /** The distance in the table from the base to a column. */
    int offset(int wall, int column, Sites table) {
        Face face = region.faces().get(wall);
        Box box = sites(wall);
        int[] site = box.point(column % box.size());
        int offset = table.start(face, column / box.size()) - table.start(face, 0);
        for (int axis = 0; axis < site.length; axis++) {
            int step = region.isWalled(axis) ? site[axis] : region.signs().get(axis) * (site[axis] - p);
            offset += step * table.stride(face, axis);
        }
        return offset;
    }
}
