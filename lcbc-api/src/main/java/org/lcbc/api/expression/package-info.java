/** The trees behind fields, and their algebra. Only LCBC's own modules see this package, and it is no API. */
package org.lcbc.api.expression;
