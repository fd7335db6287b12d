/** The interior of the grid: the mapped operator's coefficients, difference kernels and linear solvers. */
package org.lcbc.api.discrete;
