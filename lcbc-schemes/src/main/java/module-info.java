import org.jspecify.annotations.NullMarked;

/** Operators, difference kernels, time integrators and linear solvers. */
@NullMarked
module org.lcbc.schemes {
    requires org.lcbc.api;
    requires ejml.core;
    requires ejml.ddense;
    requires ejml.dsparse;
    requires org.objectweb.asm;
    requires static jdk.incubator.vector;
    requires static org.jspecify;

    provides org.lcbc.api.discrete.KernelPlugin with
            org.lcbc.schemes.kernel.DefaultKernel,
            org.lcbc.schemes.kernel.ScalarKernel,
            org.lcbc.schemes.kernel.VectorKernel;
    provides org.lcbc.api.discrete.LinearSolverPlugin with
            org.lcbc.schemes.linear.DefaultSolver,
            org.lcbc.schemes.linear.DirectSolver,
            org.lcbc.schemes.linear.MultigridSolver;
    provides org.lcbc.api.OperatorPlugin with
            org.lcbc.schemes.operators.AdvectionDiffusionReaction,
            org.lcbc.schemes.operators.GeneralOperator,
            org.lcbc.schemes.operators.Laplacian;
    provides org.lcbc.api.time.IntegratorPlugin with
            org.lcbc.schemes.time.Bdf,
            org.lcbc.schemes.time.ForwardEuler,
            org.lcbc.schemes.time.Laguerre,
            org.lcbc.schemes.time.ModifiedEquation,
            org.lcbc.schemes.time.Imex,
            org.lcbc.schemes.time.Rk4,
            org.lcbc.schemes.time.Rk45,
            org.lcbc.schemes.time.Rk8,
            org.lcbc.schemes.time.Sdirk;
}
