package hep.asimov.ntuples.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Bytes that can be read again and again: a file or a zip entry, decompressed if need be. */
public final class Source {
  private static final int HEAD_BYTES = 4096;

  private final Path file;
  private final @Nullable String entry;
  private final Compression compression;
  private final byte[] head;

  private Source(Path file, @Nullable String entry) throws IOException {
    this.file = file;
    this.entry = entry;
    try (InputStream stored = openStored()) {
      compression = Compression.of(stored.readNBytes(8));
    }
    try (InputStream in = open()) {
      head = in.readNBytes(HEAD_BYTES);
    }
  }

  public static Source of(Path file) throws IOException {
    return new Source(file, null);
  }

  /** A file inside this zip archive. */
  public Source entry(String name) throws IOException {
    return new Source(file, name);
  }

  /** The files of this zip archive, without those that macOS adds. */
  public List<String> entryNames() throws IOException {
    try (ZipFile zip = openZip()) {
      return zip.stream()
          .filter(item -> !item.isDirectory() && !item.getName().startsWith("__MACOSX/"))
          .map(ZipEntry::getName)
          .filter(name -> !name.endsWith(".DS_Store"))
          .toList();
    }
  }

  /** The file, as messages call it. */
  public String name() {
    return file.toString();
  }

  public Path file() {
    return file;
  }

  /** How the bytes are packed, such as "gzip"; empty if they are not. */
  public String packing() {
    return entry != null ? "zip" : compression.label();
  }

  /** The first few thousand bytes, one character each. */
  public String head() {
    return new String(head, ISO_8859_1);
  }

  public InputStream open() throws IOException {
    InputStream stored = openStored();
    try {
      return compression.unpack(stored);
    } catch (IOException | RuntimeException e) {
      stored.close();
      throw e;
    }
  }

  private InputStream openStored() throws IOException {
    if (entry == null) {
      return Files.newInputStream(file);
    }
    ZipFile zip = openZip();
    try {
      return new ZipEntryStream(zip, entry, true);
    } catch (IOException e) {
      zip.close();
      throw e;
    }
  }

  private ZipFile openZip() throws IOException {
    // Names not flagged as UTF-8 may be in any code page; Latin-1 accepts every byte.
    return new ZipFile(file.toFile(), ISO_8859_1);
  }
}
