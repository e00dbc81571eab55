/** The pages of a FreeHEP application. */
package org.freehep.application.mdi;
