/** How settled each part of the API is. */
package org.lcbc.api.status;
