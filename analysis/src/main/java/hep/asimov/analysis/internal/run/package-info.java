/** The main job, with its summary, figures and JSON. */
package hep.asimov.analysis.internal.run;
