/** The FreeHEP Studio, and what it asks of a plugin. */
package org.freehep.application.studio;
