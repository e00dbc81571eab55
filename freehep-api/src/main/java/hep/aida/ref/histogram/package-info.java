/** JAIDA's histograms, whose errors and axes can be set. */
package hep.aida.ref.histogram;
