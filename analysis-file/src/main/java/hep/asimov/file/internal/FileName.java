package hep.asimov.file.internal;

/**
 * A file or a pattern of files as an analysis file names it: from that file's folder, or absolute.
 */
public record FileName(String text) {}
