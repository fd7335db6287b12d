/** Suggestions for mistyped names. */
package org.lcbc.app.spelling;
