/** FreeHEP Minuit. */
package org.freehep.math.minuit;
