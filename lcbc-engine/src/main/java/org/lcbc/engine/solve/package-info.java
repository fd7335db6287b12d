/** The Jacobian, shifted solves and Newton's method, and the adapters through which plugins see them. */
package org.lcbc.engine.solve;
