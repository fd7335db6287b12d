/*
 * The baseline of the wave benchmarks: a plain leapfrog, of order 2 in time, on the unit square or cube with u = 0 on its faces.
 * It is built once for each case, with -DORDER=2..8 -DDIMENSION=2|3, and -DVARIABLE for a wave speed that varies.
 *
 *   leapfrog CELLS SECONDS     prints the median seconds per step
 *   leapfrog CELLS END STEPS   prints the seconds that the steps take, and the largest error of three standing waves at the end
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { P = ORDER / 2 };

static const double second[4][5] = {{-2, 1},
                                    {-5 / 2., 4 / 3., -1 / 12.},
                                    {-49 / 18., 3 / 2., -3 / 20., 1 / 90.},
                                    {-205 / 72., 8 / 5., -1 / 5., 8 / 315., -1 / 560.}};
static long n, row, plane, size;

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec + 1e-9 * t.tv_nsec;
}

static long at(long i, long j, long k) { return i + P + (j + P) * row + (DIMENSION == 3 ? k + P : 0) * plane; }

#define EACH_ROW for (long k = 1; k < (DIMENSION == 3 ? n : 2); k++) for (long j = 1; j < n; j++)
#define PAIR(d) (u[i + (d)] + u[i - (d)])

static void step(const double *restrict u, double *restrict old, const double *restrict speed, double square) {
  const long s = row, q = plane;
  EACH_ROW {
    const long first = at(1, j, k), end = at(n, j, k);
    for (long i = first; i < end; i++) {
      double sum = DIMENSION * second[P - 1][0] * u[i];
#pragma GCC unroll 4
      for (int m = 1; m <= P; m++)
        sum += second[P - 1][m] * (DIMENSION == 3 ? PAIR(m) + PAIR(m * s) + PAIR(m * q) : PAIR(m) + PAIR(m * s));
#ifdef VARIABLE
      sum *= speed[i];
#endif
      old[i] = 2 * u[i] - old[i] + square * sum;
    }
    for (int m = 1; m < P; m++) old[first - 1 - m] = -old[first - 1 + m], old[end + m] = -old[end - m];
  }
  for (int m = 1; m < P; m++) {
    for (long k = 1; k < (DIMENSION == 3 ? n : 2); k++)
      for (long i = 1; i < n; i++) old[at(i, -m, k)] = -old[at(i, m, k)], old[at(i, n + m, k)] = -old[at(i, n - m, k)];
    for (long j = 1; DIMENSION == 3 && j < n; j++)
      for (long i = 1; i < n; i++) old[at(i, j, -m)] = -old[at(i, j, m)], old[at(i, j, n + m)] = -old[at(i, j, n - m)];
  }
}

/* Half-periods along x and y. With one wave alone, some step would cancel the error in space by that in time. */
static const int modes[3][2] = {{16, 3}, {5, 11}, {2, 1}};

/* The sum of the standing waves at a time, ghosts included. In 3D each has one half-period along z. */
static double *standing(double t) {
  double *u = calloc(size, sizeof *u), *lines = malloc(3 * row * sizeof *lines);
  for (int m = 0; m < 3; m++) {
    for (long i = 0; i < 3 * row; i++)
      lines[i] = (i % row - P) % n == 0 ? 0 : sin((i / row < 2 ? modes[m][i / row] : 1) * M_PI * (i % row - P) / n);
    double amplitude = cos(M_PI * hypot(hypot(modes[m][0], modes[m][1]), DIMENSION - 2) * t);
    for (long i = 0; i < size; i += row)
      for (long j = 0; j < row; j++)
        u[i + j] += amplitude * lines[j] * lines[row + i / row % row] * (DIMENSION == 3 ? lines[2 * row + i / plane] : 1);
  }
  free(lines);
  return u;
}

static int ascending(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void speed(double seconds) {
  double *u = standing(0), *old = standing(0), *speeds = 0;
#ifdef VARIABLE
  speeds = standing(0);
  for (long i = 0; i < size; i++) speeds[i] = 1 + speeds[i] / 6;
#endif
  enum { MOST = 100000 };
  static double times[MOST];
  int count = 0;
  for (double end = now() + seconds; count < MOST && (count < 5 || now() < end); count++) {
    double start = now(), *newest = old;
    step(u, old, speeds, 0.1);
    old = u, u = newest;
    times[count] = now() - start;
  }
  qsort(times, count, sizeof *times, ascending);
  printf("%.9g\n", isfinite(u[size / 2]) ? times[count / 2] : NAN);
}

static void accuracy(double end, long steps) {
  double dt = end / steps, error = 0;
  double *u = standing(0), *old = standing(-dt), *exact = standing(end);
  double start = now();
  for (long count = 0; count < steps; count++) {
    double *newest = old;
    step(u, old, 0, dt * dt * n * n);
    old = u, u = newest;
  }
  double seconds = now() - start;
  EACH_ROW for (long i = at(1, j, k); i < at(n, j, k); i++)
    error = isfinite(u[i]) ? fmax(error, fabs(u[i] - exact[i])) : INFINITY;
  printf("%.9g %.9g\n", seconds, fmin(error, 1e9));
}

int main(int argc, char **argv) {
  if (argc != 3 && argc != 4) return fprintf(stderr, "usage: leapfrog CELLS SECONDS, or leapfrog CELLS END STEPS\n"), 2;
  n = atol(argv[1]), row = n + 1 + 2 * P, plane = row * row, size = DIMENSION == 3 ? plane * row : plane;
  if (argc == 3) speed(atof(argv[2]));
  else accuracy(atof(argv[2]), atol(argv[3]));
}
