/** Networks and tree models in ONNX files as density ratios. */
package hep.asimov.onnx;
