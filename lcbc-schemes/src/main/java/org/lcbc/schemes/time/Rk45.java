package org.lcbc.schemes.time;

import java.util.Arrays;
import org.lcbc.api.Capabilities;
import org.lcbc.api.Context;
import org.lcbc.api.EquationKind;
import org.lcbc.api.discrete.Sum;
import org.lcbc.api.time.AdaptiveIntegrator;
import org.lcbc.api.time.AdaptiveStepper;
import org.lcbc.api.time.Integrator;
import org.lcbc.api.time.IntegratorPlugin;
import org.lcbc.api.time.Moment;
import org.lcbc.api.time.SemiDiscreteSystem;
import org.lcbc.api.time.Spectrum;

/** The explicit pair of Dormand and Prince, for u_t where diffusion is weak. The step of order 5 is kept. */
public final class Rk45 implements IntegratorPlugin {
    /** The weights of the slopes in the difference from order 4. */
    private static final double[] ERROR = {
        -71 / 57600.0, 0, 71 / 16695.0, -71 / 1920.0, 17253 / 339200.0, -22 / 525.0, 1 / 40.0
    };

    /** Shampine's interpolant of order 4: for each slope, the coefficients of the powers 1 to 4 of the share. */
    private static final double[][] DENSE = {
        {1.0, -2.8535800653862835, 3.0717434641059005, -1.1270175653862835},
        {0, 0, 0, 0},
        {0, 4.023133379230305, -6.249321565289, 2.675424484351598},
        {0, -3.7324019615885042, 10.068970589843675, -5.685526961588504},
        {0, 2.5548038301849423, -6.399112377351017, 3.5219323679207912},
        {0, -1.3744241142186024, 3.272657752246729, -1.7672812570757455},
        {0, 1.3824689317781436, -3.764937863556287, 2.382468931778144}
    };

    @Override
    public String name() {
        return "rk45";
    }

    @Override
    public String description() {
        return "explicit Runge-Kutta of order 5, with steps that adapt to its error";
    }

    @Override
    public Capabilities capabilities() {
        return Capabilities.all()
                .onlyKinds(EquationKind.HEAT)
                .withGeneralSystems()
                .withRanks();
    }

    @Override
    public Integrator create(Context context) {
        return new AdaptiveIntegrator() {
            @Override
            public int order() {
                return Tableau.PAIR.order;
            }

            /** The stable region reaches to -3.3, but leaves the imaginary axis at 1. */
            @Override
            public double stepLimit(Spectrum spectrum) {
                return 1 / Math.hypot(spectrum.decay() / 3.2, spectrum.oscillation());
            }

            @Override
            public AdaptiveStepper start(SemiDiscreteSystem system) {
                return new Run(system);
            }
        };
    }

    private static final class Run implements AdaptiveStepper {
        private final SemiDiscreteSystem system;
        private final double[] u;
        private final double[] stage;
        private final double[][] slopes = new double[ERROR.length][];
        private double time;
        private double dt;

        Run(SemiDiscreteSystem system) {
            this.system = system;
            u = system.initial(0);
            stage = system.newArray();
            Arrays.setAll(slopes, i -> system.newArray());
        }

        @Override
        public double attempt(double start, double length) {
            time = start;
            dt = length;
            for (int i = 0; i < slopes.length; i++) {
                Moment data = Tableau.PAIR.data(i, time / dt, dt);
                system.combine(Tableau.plusSlopes(new Sum().add(1, u), dt, Tableau.PAIR.a[i], slopes, i), stage);
                system.fillGhosts(stage, data);
                system.apply(stage, data, slopes[i]);
            }
            system.combine(Tableau.plusSlopes(new Sum(), dt, ERROR, slopes, slopes.length), stage);
            return system.norm(stage);
        }

        @Override
        public void interpolate(double share, double[] out) {
            double[] weights = share == 1
                    ? Tableau.PAIR.b
                    : Arrays.stream(DENSE)
                            .mapToDouble(c -> share * (c[0] + share * (c[1] + share * (c[2] + share * c[3]))))
                            .toArray();
            system.combine(Tableau.plusSlopes(new Sum().add(1, u), dt, weights, slopes, slopes.length), out);
        }

        @Override
        public void accept() {
            interpolate(1, u);
            system.fillGhosts(u, Moment.at(time + dt));
        }

        @Override
        public double[] solution() {
            return u;
        }
    }
}
