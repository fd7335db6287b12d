package org.lcbc.app.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lcbc.api.Grid;
import org.lcbc.api.discrete.Box;
import org.lcbc.api.field.Field;
import org.lcbc.api.time.Moment;
import org.lcbc.engine.grid.Lattice;
import org.lcbc.engine.mapped.LinearWall;
import org.lcbc.engine.mapped.MappedProblem;
import org.lcbc.engine.model.Model;
import org.lcbc.engine.space.Component;
import org.lcbc.engine.space.Discretization;
import org.lcbc.engine.wall.Sites;

/**
 * Streams the boundary treatment as JSON, one site or rule to a line; docs/file-formats.md describes it. A rule sets
 * one Dirichlet node or ghost to the sum of node weights times u and data weights times R_nu = B Q^nu u at sites.
 */
public final class StencilExport {
    private static final int VERSION = 1;

    private final MappedProblem problem;
    private final Component part;
    private final Grid grid;
    private final Sites sites;
    private final Writer out;

    /** For each entry of the engine's table, the number of its site in the file, and its power of Q. */
    private final int[] siteOf;

    private final int[] powerOf;
    private String separator = "";

    private StencilExport(Discretization system, Writer out) {
        this.out = out;
        part = system.components().get(0);
        problem = part.problem();
        grid = problem.grid();
        sites = part.data().sites();
        siteOf = new int[sites.size()];
        powerOf = new int[sites.size()];
    }

    public static void write(Discretization system, Writer out) throws IOException {
        try {
            new StencilExport(system, out).document();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private void document() throws IOException {
        Model model = problem.model();
        double[] table = part.data().table(Moment.at(0));
        Map<String, Object> header = Json.object("format", "lcbc-stencil", "version", VERSION, "title", model.title());
        header.put("kind", model.kind());
        header.put("order", model.method().order());
        header.put("cells", problem.part().block().cells());
        header.put("halo", grid.halo());
        header.put(
                "periodic",
                IntStream.range(0, grid.dimension()).mapToObj(grid::isPeriodic).toList());
        String text = Json.text(header);
        out.write(text, 0, text.length() - 1);

        open(",\n\"sites\": [");
        int count = 0;
        for (LinearWall wall : problem.linearWalls().values()) {
            sites(wall, count, table);
            count += sites.lattice(wall.face()).size();
        }
        open("\n],\n\"rules\": [");
        part.ghosts().visit(true, this::rule);
        out.write("\n]}\n");
        out.flush();
    }

    private void sites(LinearWall wall, int first, double[] table) {
        int dimension = grid.dimension();
        Lattice lattice = sites.lattice(wall.face());
        List<Field> fields = new ArrayList<>(problem.geometry().mapping().coordinates());
        fields.add(wall.value());
        fields.addAll(wall.slopes());
        double[][] sampled = problem.geometry().sampler(fields).values(lattice, 0);
        for (int k = 0; k < lattice.size(); k++) {
            double[] values = new double[fields.size()];
            for (int field = 0; field < values.length; field++) {
                values[field] = sampled[field][k];
            }
            double[] data = new double[wall.powers(grid.halo())];
            for (int power = 0; power < data.length; power++) {
                int entry = sites.start(wall.face(), power) + k;
                siteOf[entry] = first + k;
                powerOf[entry] = power;
                data[power] = table[entry];
            }
            Map<String, Object> site = Json.object("face", wall.face());
            site.put("unit", Arrays.copyOf(lattice.point(k, 0), dimension));
            site.put("position", Arrays.copyOf(values, dimension));
            site.put("B", Arrays.copyOfRange(values, dimension, values.length));
            site.put("R", data);
            item(site);
        }
    }

    private void rule(int index, int[] nodes, double[] nodeWeights, int[] entries, double[] entryWeights) {
        int[] target = node(index);
        Map<String, Object> rule = Json.object("kind", Box.nodes(grid).number(target) < 0 ? "ghost" : "dirichlet");
        rule.put("target", target);
        rule.put("nodes", Arrays.stream(nodes).mapToObj(this::node).toList());
        rule.put("node_weights", nodeWeights);
        rule.put("sites", Arrays.stream(entries).map(entry -> siteOf[entry]).toArray());
        rule.put("powers", Arrays.stream(entries).map(entry -> powerOf[entry]).toArray());
        rule.put("data_weights", entryWeights);
        item(rule);
    }

    /** The indices of a place in the grid's array, wrapped into one period. */
    private int[] node(int index) {
        int[] node = new int[grid.dimension()];
        for (int axis = 0; axis < node.length; axis++) {
            int i = grid.node(index, axis);
            node[axis] = grid.isPeriodic(axis) ? Math.floorMod(i, grid.cells(axis)) : i;
        }
        return node;
    }

    private void open(String text) throws IOException {
        out.write(text);
        separator = "\n";
    }

    private void item(Map<String, Object> item) {
        try {
            out.append(separator).append(Json.text(item));
            separator = ",\n";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
