/** From an ONNX file to ratios: what the file declares, ONNX Runtime, scalers and calibrations. */
package hep.asimov.onnx.internal;
