/**
 * Reads steps and trace files. A {@link trace.read.TraceFile} is unpacked, and then read by the
 * reader of its {@link trace.read.TraceFormat}.
 */
package trace.read;
