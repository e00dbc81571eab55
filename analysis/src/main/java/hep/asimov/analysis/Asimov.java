package hep.asimov.analysis;

import hep.asimov.analysis.internal.output.Release;
import hep.asimov.analysis.internal.train.TrainingModule;
import hep.asimov.data.InputException;
import hep.asimov.file.internal.StarterFile;
import hep.asimov.file.internal.input.NtupleListing;
import hep.asimov.file.internal.workspace.WorkspaceListing;
import hep.asimov.internal.kernel.KernelChoice;
import hep.asimov.onnx.internal.NetworkListing;
import hep.asimov.report.internal.OutputFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What needs no analysis: the version, a look at a file, and a first analysis file. */
public final class Asimov {
  private Asimov() {}

  public static String version() {
    return Release.version();
  }

  /**
   * The git commit of this build, ending in "-dirty" if tracked files differed from it. Absent for
   * a build outside a checkout.
   */
  public static Optional<String> commit() {
    return Release.commit();
  }

  /** Which loops over events this JVM runs, and how to get the faster ones if it does not. */
  public static String kernels() {
    return KernelChoice.BEST.description();
  }

  /** Whether the optional module that {@link Analysis#train} needs is here. It loads no engine. */
  public static boolean canTrain() {
    return TrainingModule.isPresent();
  }

  /** How to get that module, in a few sentences for the user. */
  public static String howToGetTraining() {
    return TrainingModule.howToGet();
  }

  /** Lists an ntuple file's tuples and columns, a network's inputs and outputs, or a workspace. */
  public static String describe(Path file) {
    if (WorkspaceListing.canDescribe(file)) {
      return WorkspaceListing.describe(file).stripTrailing();
    }
    return (NetworkListing.isNetwork(file)
            ? NetworkListing.describe(file)
            : NtupleListing.describe(file))
        .stripTrailing();
  }

  /**
   * Writes a commented analysis file for a reference, and the JSON Schema beside it. It overwrites
   * nothing.
   *
   * @param tuple null where the ntuple's file has only one
   */
  public static void writeStarter(Path ntuple, @Nullable String tuple, Path file) {
    OutputFiles files = new OutputFiles(List.of(ntuple));
    files.check(file);
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new InputException(
          file + ": it exists and will not be overwritten; name another file with --out");
    }
    Path schema = file.resolveSibling(StarterFile.SCHEMA);
    if (!Files.exists(schema, LinkOption.NOFOLLOW_LINKS)) {
      files.add(schema, Asimov::copySchema);
    }
    files.add(file, OutputFiles.text(StarterFile.text(ntuple, tuple, file))).write();
  }

  private static void copySchema(OutputStream out) throws IOException {
    try (InputStream in = Asimov.class.getResourceAsStream(StarterFile.SCHEMA)) {
      Objects.requireNonNull(in).transferTo(out);
    }
  }
}
