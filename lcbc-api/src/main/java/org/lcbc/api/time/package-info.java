/** Time integrators, and the semi-discrete system that they advance. */
package org.lcbc.api.time;
