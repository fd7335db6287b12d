package org.lcbc.app;

/** Problems with exact solutions whose walls have fields or links, or which have variables. */
public enum Linked {
    COVERAGE("""
equation = "u_t = laplacian(u)"
exact = "exp(-5*t)*cos(2*x + 0.4)*cos(y)"
parameters.b = "5*(cos(0.4) + 2*sin(0.4))/(2*sin(0.4))"
domain = { type = "rectangle", cells = 16 }
variables.theta = { on = "left", equation = "theta_t = u - b*theta", initial = "0.4*sin(0.4)*cos(y)" }
boundary = { left = "u_n = b*theta - u", all = "dirichlet" }
time.end = 0.3
"""),
    SPREADING("""
equation = "u_t = laplacian(u)"
exact = "exp(-t)*cos(x+0.3)*cos(pi*y) + x"
manufacture = true
parameters.th = "exp(-t)*cos(pi*y)+2"
parameters.ue = "exp(-t)*cos(0.3)*cos(pi*y)"
domain = { type = "rectangle", cells = 16 }
variables.theta = { on = "left", equation = "theta_t = 0.5*surface_laplacian(theta) + u - ue + (0.5*pi^2-1)*(th-2)", initial = "th" }
boundary = { left = "u_n = theta^2 - th^2 + exp(-t)*sin(0.3)*cos(pi*y) - 1", all = "dirichlet" }
time.end = 0.5
"""),
    COATING("""
equation = "u_t = laplacian(u)"
exact = "exp(-t)*cos(x+0.3)*cos(pi*y)"
manufacture = true
parameters.ue = "exp(-t)*cos(0.3)*cos(pi*y)"
domain = { type = "rectangle", cells = 16 }
variables.theta = { on = "left", equation = "theta_t = 0.5*surface_laplacian(theta) - u_n + exp(-t)*sin(0.3)*cos(pi*y) + (0.5*pi^2-1)*ue", initial = "ue" }
boundary = { left = "u = theta", all = "neumann" }
time.end = 0.5
"""),
    RIM("""
equation = "u_t = laplacian(u)"
exact = "exp(-t)*(x*y+x)"
manufacture = true
domain = { type = "disc", cells = 16 }
variables.c = { on = "boundary", equation = "c_t = surface_laplacian(c) + u + exp(-t)*(2*x*y - x)", initial = "x*y+x" }
boundary.all = "u_n = c - u + exp(-t)*(2*x*y+x)"
time.end = 0.5
"""),
    ACROSS_BLOCKS("""
equation = "u_t = laplacian(u)"
exact = "exp(-t)*cos(x+0.3)*cos(pi*y)"
manufacture = true
parameters.th = "exp(-t)*cos(pi*y)"
blocks.a = { type = "rectangle", y = [0, 0.3], cells = [10, 12] }
blocks.b = { type = "rectangle", y = [0.3, 1], cells = [10, 10] }
variables.theta = { on = "left", equation = "theta_t = surface_laplacian(theta) + u + (pi^2-1-cos(0.3))*th", initial = "th" }
boundary = { left = "u_n = theta + (sin(0.3)-1)*th", all = "neumann" }
time.end = 0.5
"""),
    HELD_ENDS("""
equation = "u_t = laplacian(u)"
exact = "exp(-5*t)*sin(x+2*y)"
domain = { type = "rectangle", cells = 12 }
variables.T = { on = "left", equation = "T_t + 2*T_y - k*T_yy = u - exp(-5*t)*sin(2*y) + 6*cos(3*y+t)+cos(3*y+t)+9*k*sin(3*y+t)", initial = "sin(3*y)", ends = {bottom = "sin(t)", top="sin(3+t)"} }
parameters.k=1
boundary = { left = "u_n = T - sin(3*y+t) - exp(-5*t)*cos(2*y)", all = "dirichlet" }
time.end = 1
"""),
    IMPEDANCE("""
equation = "u_tt = laplacian(u)"
parameters.w = "sqrt(4+pi^2)"
exact = "cos(2*x+0.4)*cos(pi*y)*cos(w*t)"
parameters.X = "2*sin(0.4)*cos(pi*y)*cos(w*t)"
domain = { type = "rectangle", cells = 16 }
variables.m = { on = "left", equation = "m_tt - 0.5*surface_laplacian(m) + 3*m = -u + (3 + 0.5*pi^2 - w^2 + 1/(2*tan(0.4)))*X", initial = "X" }
boundary = { left = "u_n + m = 2*X", all = "neumann" }
time.end = 1
"""),
    FACING("""
equation = "laplacian(u) = 0"
exact = "cosh(3*x - 2.1)*cos(3*y)"
parameters.c = "3*sinh(0.9)/(cosh(2.1) - cosh(0.9))"
domain = { type = "rectangle", cells = 16 }
boundary = { right = "u_n = c*(u_at(0, y) - u)", left = "neumann", all = "dirichlet" }
"""),
    TWISTED("""
equation = "laplacian(u) = 0"
exact = "x + sin(2*pi*x+1)*cosh(2*pi*(y-0.5))/10"
domain = { type = "rectangle", cells = 16 }
boundary = { left = "u = u_at(1, 1-y) - 1", right = "u_x = u_x_at(0, 1-y)", all = "dirichlet" }
"""),
    GIVEN_FLOW("""
equation = "u_t = laplacian(u) + G - cos(t) + (2*pi^2*cos(t)-sin(t))*sin(pi*x)*sin(pi*y)"
exact = "cos(t)*sin(pi*x)*sin(pi*y)"
domain = { type = "rectangle", cells = 16 }
boundary.all = "u = 0"
variables.G = { equation = "integral(u) = 4/pi^2*cos(t)" }
time.end = 1
"""),
    STRETCHED_STRING("""
equation = "u_tt = (1+E)*u_xx + pi^2*(pi^2/2*cos(pi*t)^2)*sin(pi*x)*cos(pi*t)"
exact = "sin(pi*x)*cos(pi*t)"
domain = { type = "interval", cells = 32 }
variables.E = { equation = "E = integral(u_x^2)" }
boundary.all = "u = 0"
time.end = 1
"""),
    END_MASS("""
equation = "u_tt = u_xx"
exact = "sin(2*x)*cos(2*t)"
domain = { type = "interval", cells = 32 }
variables.X = { equation = "X_tt + (4-2/tan(2))*X = -integral(u_n)", over = "right", initial = "sin(2)" }
boundary = { left = "u = 0", right = "u = X" }
time.end = 2
"""),
    IMPLICIT_WAVE("""
equation = "u_tt + (1+x)*u_t + u^3 = laplacian(u)"
exact = "cos(2*x+y)*cos(3*t)"
manufacture = true
domain = { type = "disc", cells = 12 }
boundary.all = "dirichlet"
time = { end = 1, integrator = "sdirk" }
""");

    public final String toml;

    Linked(String toml) {
        this.toml = toml;
    }

    Problem problem() {
        return Problem.parse(toml);
    }
}
