/** Functions of space and time, and the Taylor arithmetic that differentiates them. */
package org.lcbc.api.field;
