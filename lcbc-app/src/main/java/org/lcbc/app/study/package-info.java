/** Convergence studies: the same problem on finer and finer grids. */
package org.lcbc.app.study;
