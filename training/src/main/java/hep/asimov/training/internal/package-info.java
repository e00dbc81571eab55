/** The training engine: PyTorch through DJL, kept off the network, and the export to ONNX. */
package hep.asimov.training.internal;
