/*
 * The wave steps of the benchmarks in plain C, boundary work included.
 *
 *   wave SCHEME CELLS SECONDS    prints the median seconds per step
 *
 * compact    the order-6 compact scheme on a square, with reflected ghosts
 * leapfrog   the 13-point Laplacian under a second-order step: the least that order 6 in space can cost
 * curved     the staged order-6 scheme with five variable coefficients and dissipation. Each ghost has its own dense
 *            row of weights, as on a curved grid; the values in them are stand-ins, which does not change the work.
 * box        the order-4 compact scheme in a cube
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef double *restrict array;
typedef const double *restrict input;

static long n, s, plane, size;

static double *field(double mean, double ripple) {
  double *a = malloc(size * sizeof *a);
  for (long i = 0; i < size; i++) a[i] = mean + ripple * sin(0.01 * (i % s)) * cos(0.013 * (i / s));
  return a;
}

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec + 1e-9 * t.tv_nsec;
}

#define AT(i, j) ((i) + 3 + ((j) + 3) * s)
#define EACH_UNKNOWN for (long j = 1; j < n; j++) for (long i = AT(1, j); i < AT(n, j); i++)
#define PAIR(u, d) (u[i + (d)] + u[i - (d)])
#define SKEW(u, d) (u[i + (d)] - u[i - (d)])
#define FOUR(u, a, b) (PAIR(u, (a) + (b)) + PAIR(u, (a) - (b)))

static void reflect(double *u) {
  for (long j = 0; j <= n; j++)
    for (int k = 1; k <= 3; k++) u[AT(-k, j)] = -u[AT(k, j)], u[AT(n + k, j)] = -u[AT(n - k, j)];
  for (int k = 1; k <= 3; k++)
    for (long i = -3; i <= n + 3; i++) u[AT(i, -k)] = -u[AT(i, k)], u[AT(i, n + k)] = -u[AT(i, n - k)];
}

/* The weights along x and y are kept apart, as they are for cells of any shape. */
static double w[4][4];

static void derive_compact(double cx, double cy) {
  /* 2 b_3 as a polynomial in the second differences X and Y, whose powers have the weights below. */
  static const double power[4][4] = {{1}, {-2, 1}, {6, -4, 1}, {-20, 15, -6, 1}};
  double c[4][4] = {{2}};
  c[1][0] = cx, c[2][0] = -cx / 12 + cx * cx / 12, c[3][0] = cx / 90 - cx * cx / 72 + cx * cx * cx / 360;
  c[0][1] = cy, c[0][2] = -cy / 12 + cy * cy / 12, c[0][3] = cy / 90 - cy * cy / 72 + cy * cy * cy / 360;
  c[1][1] = cx * cy / 6, c[2][2] = cx * cy / 864;
  c[2][1] = -cx * cy / 72 + cx * cx * cy / 120, c[1][2] = -cx * cy / 72 + cx * cy * cy / 120;
  for (int a = 0; a < 4; a++)
    for (int b = 0; b < 4; b++)
      for (int i = 0; i < 4; i++)
        for (int j = 0; j < 4; j++) w[i][j] += c[a][b] * power[a][i] * power[b][j];
}

static void compact(input u, array old) {
  const double w00 = w[0][0], w10 = w[1][0], w20 = w[2][0], w30 = w[3][0], w01 = w[0][1], w02 = w[0][2],
               w03 = w[0][3], w11 = w[1][1], w21 = w[2][1], w12 = w[1][2], w22 = w[2][2];
  EACH_UNKNOWN old[i] = w00 * u[i] - old[i] + w10 * PAIR(u, 1) + w20 * PAIR(u, 2) + w30 * PAIR(u, 3) +
                        w01 * PAIR(u, s) + w02 * PAIR(u, 2 * s) + w03 * PAIR(u, 3 * s) + w11 * FOUR(u, 1, s) +
                        w21 * FOUR(u, 2, s) + w12 * FOUR(u, 1, 2 * s) + w22 * FOUR(u, 2, 2 * s);
  reflect(old);
}

#define D1_2(u, d) (0.5 * SKEW(u, d))
#define D1_4(u, d) (2 / 3. * SKEW(u, d) - 1 / 12. * SKEW(u, 2 * (d)))
#define D1_6(u, d) (0.75 * SKEW(u, d) - 0.15 * SKEW(u, 2 * (d)) + 1 / 60. * SKEW(u, 3 * (d)))
#define D2_2(u, d) (PAIR(u, d) - 2 * u[i])
#define D2_4(u, d) (4 / 3. * PAIR(u, d) - 1 / 12. * PAIR(u, 2 * (d)) - 2.5 * u[i])
#define D2_6(u, d) (1.5 * PAIR(u, d) - 0.15 * PAIR(u, 2 * (d)) + 1 / 90. * PAIR(u, 3 * (d)) - 49 / 18. * u[i])
#define D8(u, d) (70 * u[i] - 56 * PAIR(u, d) + 28 * PAIR(u, 2 * (d)) - 8 * PAIR(u, 3 * (d)) + PAIR(u, 4 * (d)))

static void leapfrog(input u, array old) {
  EACH_UNKNOWN old[i] = 2 * u[i] - old[i] + 0.25 * (D2_6(u, 1) + D2_6(u, s));
  reflect(old);
}

static double *c11, *c12, *c22, *c1, *c2, *slope, *weights;

static void fill(double *u) {
  const double *row = weights;
  for (int face = 0; face < 4; face++) {
    long in = (face < 2 ? 1 : s) * (face % 2 ? -1 : 1), along = face < 2 ? s : 1;
    double *wall = u + (face == 1 ? AT(n, 0) : face == 3 ? AT(0, n) : AT(0, 0));
    for (long a = 0; a <= n; a++, wall += along)
      for (int ghost = 1; ghost <= 3; ghost++) {
        double sum = 0;
        for (int line = 1; line <= 3; line++)
          for (int t = -3; t <= 3; t++) sum += *row++ * wall[line * in + t * along];
        wall[-ghost * in] = sum;
      }
  }
}

/* The derivative along y goes through a row buffer, as in the Java kernel. */
#define STAGE(name, D1, D2, rest)                                                                        \
  static void name(input u, array out, input a, input b, input c, input d, input rr, input rs, input ss, \
                   input r, input q, array buffer) {                                                     \
    for (long j = 1; j < n; j++) {                                                                       \
      double *uy = buffer - AT(-3, j);                                                                   \
      _Pragma("GCC ivdep") for (long i = AT(-2, j); i < AT(n + 3, j); i++) uy[i] = D1(u, s);             \
      _Pragma("GCC ivdep") for (long i = AT(1, j); i < AT(n, j); i++) {                                  \
        double qu = rr[i] * D2(u, 1) + ss[i] * D2(u, s) + 2 * rs[i] * D1(uy, 1) + r[i] * D1(u, 1) + q[i] * uy[i]; \
        out[i] = rest;                                                                                   \
      }                                                                                                  \
    }                                                                                                    \
  }
STAGE(stage6, D1_6, D2_6, qu)
STAGE(stage4, D1_4, D2_4, qu)
STAGE(stage2, D1_2, D2_2, 2 * a[i] - b[i] + c[i] + 1 / 12. * d[i] + 1 / 360. * qu)

static void halve(input next, array old) { EACH_UNKNOWN old[i] = 0.5 * (next[i] - old[i]); }

static void damp(input v, array u, input rr, input ss) {
  EACH_UNKNOWN u[i] -= 0.00276 * (sqrt(rr[i]) * D8(v, 1) + sqrt(ss[i]) * D8(v, s));
}

static void curved(double *u, double *old, double *next, double *v1, double *v2) {
  stage6(u, v1, 0, 0, 0, 0, c11, c12, c22, c1, c2, slope);
  fill(v1);
  stage4(v1, v2, 0, 0, 0, 0, c11, c12, c22, c1, c2, slope);
  fill(v2);
  stage2(v2, next, u, old, v1, v2, c11, c12, c22, c1, c2, slope);
  halve(next, old);
  fill(old);
  damp(old, next, c11, c22);
  fill(next);
}

static void box(input u, array old) {
  const double c = 0.27, mixed = c * c / 6, far = (c * c - c) / 12, near = c - 4 * far - 4 * mixed,
               centre = 2 - 6 * near - 6 * far - 12 * mixed;
  for (long k = 1; k < n; k++)
    for (long j = 1; j < n; j++)
      for (long i = 3 + (j + 2) * s + (k + 2) * plane, end = i + n - 1; i < end; i++)
        old[i] = centre * u[i] - old[i] + near * (PAIR(u, 1) + PAIR(u, s) + PAIR(u, plane)) +
                 far * (PAIR(u, 2) + PAIR(u, 2 * s) + PAIR(u, 2 * plane)) +
                 mixed * (FOUR(u, 1, s) + FOUR(u, 1, plane) + FOUR(u, s, plane));
  const long stride[] = {1, s, plane};
  for (int axis = 0; axis < 3; axis++) {
    long in = stride[axis], inner = stride[axis == 0], outer = stride[axis == 2 ? 1 : 2];
    for (long b = 0; b < s; b++)
      for (long a = 0; a < s; a++) {
        double *low = old + a * inner + b * outer + 2 * in, *high = low + n * in;
        for (int k = 1; k <= 2; k++) low[-k * in] = -low[k * in], high[k * in] = -high[-k * in];
      }
  }
}

static int ascending(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

int main(int argc, char **argv) {
  if (argc != 4) return fprintf(stderr, "usage: wave compact|leapfrog|curved|box CELLS SECONDS\n"), 2;
  const char *scheme = argv[1];
  int cube = !strcmp(scheme, "box"), bent = !strcmp(scheme, "curved"), plain = !strcmp(scheme, "leapfrog");
  n = atol(argv[2]), s = n + (cube ? 5 : 7), plane = s * s, size = cube ? plane * s : plane;
  double *u = field(0, 1), *old = field(0, 1), *next = 0, *v1 = 0, *v2 = 0;
  derive_compact(0.405, 0.405);
  if (bent) {
    next = field(0, 0), v1 = field(0, 0), v2 = field(0, 0), slope = field(0, 0);
    c11 = field(0.35, 0.02), c22 = field(0.35, 0.03), c12 = field(0, 0.02), c1 = field(0, 1e-4), c2 = field(0, 1e-4);
    weights = calloc(4 * (n + 1) * 63, sizeof *weights);
    for (long k = 0; k < 4 * (n + 1) * 3; k++) weights[21 * k + 7 * (k % 3) + 3] = -1;
  }
  enum { MOST = 100000 };
  static double times[MOST];
  int count = 0;
  for (double end = now() + atof(argv[3]); count < MOST && (count < 5 || now() < end); count++) {
    double start = now(), *newest = old;
    if (bent) curved(u, old, next, v1, v2), newest = next, next = old;
    else if (cube) box(u, old);
    else if (plain) leapfrog(u, old);
    else compact(u, old);
    old = u, u = newest;
    times[count] = now() - start;
  }
  if (!isfinite(u[size / 2])) return fprintf(stderr, "the scheme overflowed\n"), 1;
  qsort(times, count, sizeof *times, ascending);
  printf("%.9g\n", times[count / 2]);
}
