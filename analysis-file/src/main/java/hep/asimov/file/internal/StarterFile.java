package hep.asimov.file.internal;

import hep.asimov.data.ColumnKind;
import hep.asimov.data.InputException;
import hep.asimov.file.internal.input.Formats;
import hep.asimov.internal.Names;
import hep.asimov.ntuples.internal.Table;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A commented analysis file for an ntuple, with the columns' roles guessed from their names. */
public final class StarterFile {
  /** The schema that the file names for editors, beside itself. */
  public static final String SCHEMA = "analysis.schema.json";

  private static final int MOST_INPUTS = 30;
  private static final Pattern WEIGHT = Pattern.compile("(?i)(ev(en)?t_?|mc_?)?(w|wgt|weights?)");
  private static final Pattern VARIATION = Pattern.compile("(?i).*_(up|down|dn)");
  private static final Pattern LOGIT = word("logits?|llr|log_?r(atio)?");
  private static final Pattern SCORE = word("score");
  private static final Pattern RATIO = Pattern.compile("(?i)^r_|" + word("ratio").pattern());
  private static final Pattern PLAIN =
      Pattern.compile("[\\p{L}_/][\\p{L}\\p{N}_./-]*|\\.\\./[\\w./-]+");
  private static final Pattern KEYWORD = Pattern.compile("(?i)null|true|false|yes|no|on|off");

  private static final String TEMPLATE =
      """
      # yaml-language-server: $schema=%s
      # Check each line marked EDIT, then give this file to 'asimov run'.
      # Paths start from this file's folder. docs/analysis-file.md describes every key.
      version: 1

      # Events from the density that every ratio has as its denominator.
      # Columns: %s
      reference:
      %s
        # define: {ht: sum(jet_pt), lead: 'jet_pt[0]'}  # more columns, from formulas
        # select: pt > 25 && abs(eta) < 2.5  # use only these rows
        # size: 10000  # use only the first rows

      parameters:
        mu: {value: 1, range: [0, 10], poi: true}  # 'value' generates the Asimov sample
        # lumi: {value: 0, range: [-5, 5], constraint: {gaussian: {sigma: 1}}}

      # 'yield' is the expected number of events; 'ratio' is the density over the reference's.
      # 'as' says what the number is: ratio, score (r = D / (1 - D)) or logit (r = exp(x)).
      processes:
      %s
          # systematics:
          #   lumi:
          #     yield: {up: 1.02, down: 0.98}
          #     shape: {up: {column: lumi_up}, down: {column: lumi_down}}  # varied over nominal

      scan:
        mu: {from: 0, to: 2, points: 21}

      # observed: {file: data.csv}  # data, with the same columns
      """;

  private final List<String> columns;
  private final Optional<String> weight;
  private final List<String> ratios;
  private final Set<String> processNames = new HashSet<>();

  private StarterFile(List<String> columns) {
    this.columns = columns;
    weight = columns.stream().filter(WEIGHT.asMatchPredicate()).findFirst();
    ratios =
        columns.stream()
            .filter(column -> form(column).isPresent() && !VARIATION.matcher(column).matches())
            .toList();
  }

  /** The text of a file that is to stand at {@code destination}. */
  public static String text(Path ntuple, @Nullable String tuple, Path destination) {
    Table table = Formats.table(ntuple, tuple);
    List<String> columns = new ArrayList<>(table.columnNames());
    if (columns.isEmpty()) {
      Names.ofKind(table.columnKinds(), ColumnKind.ARRAY)
          .forEach(
              array ->
                  columns.add(
                      (array.matches("[\\p{L}_][\\w.]*") ? array : "`" + array + "`") + "[0]"));
    }
    if (columns.isEmpty()) {
      throw new InputException(table.name() + ": no column holds one number a row, or an array");
    }
    // An AIDA file shows only at its end whether it has a second tuple, or is cut short.
    table.read(List.of(), block -> true);
    StarterFile starter = new StarterFile(columns);
    return TEMPLATE.formatted(
        SCHEMA,
        Names.list(starter.columns.stream().map(StarterFile::scalar).toList()),
        starter.reference(relative(ntuple, destination), tuple),
        starter.processes());
  }

  private String reference(String file, @Nullable String tuple) {
    return "  file: "
        + scalar(file)
        + (tuple == null ? "\n" : "\n  tuple: " + scalar(tuple) + "\n")
        + weight
            .map(column -> "  weight: " + scalar(column) + "  # EDIT: guessed from its name")
            .orElse("  # weight: w  # a column or a formula; by default all rows weigh the same");
  }

  private String processes() {
    if (ratios.isEmpty()) {
      return process("signal", true, network()) + "\n" + backgroundAsReference();
    }
    String signal =
        ratios.stream()
            .filter(column -> column.toLowerCase(Locale.ROOT).contains("sig"))
            .findFirst()
            .orElse(ratios.get(0));
    if (ratios.size() == 1) {
      return process("signal", true, column(signal)) + "\n" + backgroundAsReference();
    }
    return ratios.stream()
        .map(ratio -> process(processName(ratio), ratio.equals(signal), column(ratio)))
        .collect(Collectors.joining("\n"));
  }

  private String processName(String column) {
    String name = column.replaceFirst("(?i)^(r|ratio|score|logit)_(?=.)", "");
    while (!processNames.add(name)) {
      name += "_";
    }
    return name;
  }

  private static String backgroundAsReference() {
    return process("background", false, "1  # EDIT, unless the reference is the background");
  }

  private static String process(String name, boolean signal, String ratio) {
    return "  "
        + scalar(name)
        + ":\n    yield: "
        + (signal ? "10 * mu" : "100")
        + "  # EDIT: a placeholder\n    ratio: "
        + ratio;
  }

  private static String column(String column) {
    return "{column: %s, as: %s}  # EDIT: guessed from its name"
        .formatted(scalar(column), form(column).orElseThrow());
  }

  private String network() {
    String inputs =
        columns.stream()
            .filter(column -> !weight.equals(Optional.of(column)))
            .limit(MOST_INPUTS)
            .map(StarterFile::scalar)
            .collect(Collectors.joining(", "));
    return " # or {column: NAME}, if the ntuple holds it\n"
        + "      onnx: signal.onnx  # EDIT: a network, or a list of them\n"
        + ("      inputs: [" + inputs + "]  # EDIT: in the network's order\n")
        + "      as: logit  # EDIT";
  }

  private static Optional<String> form(String column) {
    if (LOGIT.matcher(column).find()) {
      return Optional.of("logit");
    }
    if (SCORE.matcher(column).find()) {
      return Optional.of("score");
    }
    return RATIO.matcher(column).find() ? Optional.of("ratio") : Optional.empty();
  }

  /** Absolute where it was given so, or where a link would make ".." lead elsewhere. */
  private static String relative(Path ntuple, Path destination) {
    Path whole = ntuple.toAbsolutePath();
    Path folder = destination.toAbsolutePath().resolveSibling("").normalize();
    try {
      Path path = folder.relativize(whole.normalize());
      File real = folder.toFile().getCanonicalFile();
      boolean leadsThere =
          new File(real, path.toString())
              .getCanonicalFile()
              .equals(whole.toFile().getCanonicalFile());
      return (leadsThere && !(ntuple.isAbsolute() && path.startsWith("..")) ? path : whole)
          .toString()
          .replace(File.separatorChar, '/');
    } catch (IOException | IllegalArgumentException e) {
      return whole.toString();
    }
  }

  /** A name as YAML, quoted unless it can mean nothing else. */
  private static String scalar(String text) {
    if (PLAIN.matcher(text).matches() && !KEYWORD.matcher(text).matches()) {
      return text;
    }
    return text.chars()
        .mapToObj(
            c ->
                c == '"' || c == '\\'
                    ? "\\" + (char) c
                    : (c >= ' ' && c <= '~') || Character.isLetter(c)
                        ? Character.toString(c)
                        : "\\u%04x".formatted(c))
        .collect(Collectors.joining("", "\"", "\""));
  }

  private static Pattern word(String choices) {
    return Pattern.compile("(?i)(^|[^a-z])(" + choices + ")($|[^a-z])");
  }
}
