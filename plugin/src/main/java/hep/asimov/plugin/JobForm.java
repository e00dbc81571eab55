package hep.asimov.plugin;

import hep.asimov.analysis.Analysis;
import hep.asimov.analysis.Asimov;
import hep.asimov.analysis.JobResult;
import hep.asimov.analysis.TrainingOptions;
import hep.asimov.checks.ConvergenceOptions;
import hep.asimov.checks.ValidationOptions;
import hep.asimov.data.InputException;
import hep.asimov.data.Progress;
import hep.asimov.minuit.MinuitMinimizer;
import hep.asimov.plugin.internal.Dialogs;
import hep.asimov.plugin.internal.Fields;
import hep.asimov.plugin.internal.Rows;
import hep.asimov.plugin.internal.Widgets;
import hep.asimov.toys.ToyOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.JTextField;

/** Asks which job to do, and for the options that the command of that name takes. */
final class JobForm {
  static final String RUN = "Run";
  static final String TRAIN = "Train";
  private static final String TOYS = "Toys";
  private static final String VALIDATE = "Validate";
  private static final String COMPRESS = "Compress";
  private static final String CONVERGE = "Converge";
  static final List<String> JOBS = List.of(RUN, TRAIN, TOYS, VALIDATE, COMPRESS, CONVERGE);

  private final Rows rows = new Rows("Job");
  private final JComboBox<String> job = Widgets.choice(JOBS.toArray(String[]::new));
  private final JComboBox<String> minimizer = Widgets.choice("builtin", "minuit");
  private final JTextField seed = new JTextField("1", 8);
  private final JTextField folder = new JTextField(8);
  private final JTextField toys = field(ToyOptions.defaults().count());
  private final JComboBox<String> toySource = Widgets.choice("model", "simulator");
  private final JCheckBox discovery = new JCheckBox("Discovery");
  private final JCheckBox cls = new JCheckBox("CLs");
  private final JCheckBox neyman = new JCheckBox("Neyman");
  private final JCheckBox blind = new JCheckBox("Leave the data out");
  private final JTextField grid = new JTextField(8);
  private final JTextField densityTolerance = field(ValidationOptions.defaults().tolerance());
  private final JTextField maxBias = field(ValidationOptions.defaults().maxBias());
  private final JTextField checkToys = field(ValidationOptions.defaults().toys());
  private final JTextField toysAfter = field(TrainingOptions.defaults().validation().toys());
  private final JTextField tolerance = new JTextField(8);
  private final JTextField points = new JTextField(8);
  private final JTextField repetitions = field(ConvergenceOptions.defaults().repetitions());
  private final JTextArea noTraining = Widgets.notice("Training module");
  private final Map<List<JComponent>, List<String>> jobsByRow = new LinkedHashMap<>();
  private final Dialogs dialogs;
  private final JPanel panel;

  JobForm(Dialogs dialogs) {
    this.dialogs = dialogs;
    rows.add("Do", job, "As the command of that name does");
    only(rows.add("Minimizer", minimizer, "Asimov's own, or the host's Minuit"), RUN, CONVERGE);
    only(
        rows.add(
            "Folder",
            folder,
            "For the trained analysis, its networks and the report",
            Widgets.withButton(folder, Widgets.button("Folder…", this::chooseFolder))),
        TRAIN);
    only(rows.add("Toys", toys, "At each generating point"), TOYS);
    only(rows.add("From", toySource, "The weighted reference, or the processes' samples"), TOYS);
    JPanel more = Widgets.atLeft(discovery, cls, neyman);
    only(rows.add("Also for", more, "The p-value of q0, upper limits, and intervals"), TOYS);
    only(
        rows.add("Grid", grid, "Values for CLs and Neyman, with commas; blank for the scan's"),
        TOYS);
    only(rows.add("Blind", blind, "Compare no observed value with the toys"), TOYS);
    only(
        rows.add("Tolerance", densityTolerance, "The relative deviation allowed of a density"),
        VALIDATE);
    only(rows.add("Largest bias", maxBias, "Of the best value, in standard deviations"), VALIDATE);
    only(rows.add("Toys to check", checkToys, "Of each kind; 0 for none"), VALIDATE);
    only(rows.add("Toys after", toysAfter, "Of each kind in the validation; 0 for none"), TRAIN);
    only(rows.add("Error on t", tolerance, "Blank for the file's, or 0.001"), COMPRESS);
    only(rows.add("or events", points, "The most to keep of each channel"), COMPRESS);
    only(rows.add("Repetitions", repetitions, "Which share no event"), CONVERGE);
    only(rows.add("Seed", seed, "A whole number"), TRAIN, TOYS, VALIDATE, CONVERGE);
    panel = Widgets.column(rows.panel(), noTraining);
    job.addActionListener(event -> showFields());
    showFields();
  }

  JPanel panel() {
    return panel;
  }

  void select(String name) {
    job.setSelectedItem(name);
  }

  /** Reads the fields now, and gives the work to do off the UI thread. */
  Function<Progress, Outcome> work(Source source) {
    String chosen = Widgets.chosen(job);
    String name = source.name() + (chosen.equals(RUN) ? "" : "_" + chosen.toLowerCase(Locale.ROOT));
    if (chosen.equals(TRAIN)) {
      return training(source, name);
    }
    Function<Analysis, Outcome> step =
        chosen.equals(COMPRESS)
            ? compression().andThen(analysis -> Outcome.of(name, analysis.compress()))
            : step(chosen).andThen(result -> Outcome.of(name, result));
    boolean minuit = minimizer.isVisible() && Widgets.chosen(minimizer).equals("minuit");
    return progress -> {
      try (Analysis analysis = source.open()) {
        Analysis watched = analysis.withProgress(progress);
        return step.apply(minuit ? watched.withMinimizer(MinuitMinimizer.create()) : watched);
      }
    };
  }

  private Function<Analysis, JobResult> step(String chosen) {
    switch (chosen) {
      case TOYS -> {
        ToyOptions options = toyOptions();
        return analysis -> analysis.toys(options);
      }
      case VALIDATE -> {
        ValidationOptions options =
            new ValidationOptions(
                Fields.positive(densityTolerance),
                Fields.positive(maxBias),
                Fields.countFromZero(checkToys),
                Fields.whole(seed));
        return analysis -> analysis.validate(options);
      }
      case CONVERGE -> {
        ConvergenceOptions options =
            ConvergenceOptions.defaults()
                .withRepetitions(Fields.count(repetitions))
                .withSeed(Fields.whole(seed));
        return analysis -> analysis.converge(options);
      }
      default -> {
        return Analysis::run;
      }
    }
  }

  private ToyOptions toyOptions() {
    return ToyOptions.defaults()
        .withCount(Fields.count(toys))
        .withSeed(Fields.whole(seed))
        .withSimulator(Widgets.chosen(toySource).equals("simulator"))
        .withDiscovery(discovery.isSelected())
        .withCls(cls.isSelected())
        .withNeyman(neyman.isSelected())
        .withBlind(blind.isSelected())
        .withGrid(Fields.numbers(grid));
  }

  private Function<Analysis, Analysis> compression() {
    if (!points.getText().isBlank()) {
      if (!tolerance.getText().isBlank()) {
        throw Fields.fault(tolerance, "give it or a number of events, not both");
      }
      int most = Fields.count(points);
      return analysis -> analysis.withCompressionToPoints(most);
    }
    if (tolerance.getText().isBlank()) {
      return Function.identity();
    }
    double error = Fields.positive(tolerance);
    return analysis -> analysis.withCompressionToTolerance(error);
  }

  private Function<Progress, Outcome> training(Source source, String name) {
    if (!Asimov.canTrain()) {
      throw new InputException(Asimov.howToGetTraining());
    }
    Path directory = Fields.path(folder, Fields.required(folder));
    TrainingOptions options =
        TrainingOptions.defaults()
            .withSeed(Fields.whole(seed))
            .withOverrides(source.overrides().toArray(String[]::new))
            .withValidation(
                ValidationOptions.defaults()
                    .withToys(Fields.countFromZero(toysAfter))
                    .withSeed(Fields.whole(seed)));
    Path earlier = directory.resolve("analysis.yaml");
    if (Files.exists(earlier) && !dialogs.mayReplace(earlier)) {
      throw new CancellationException();
    }
    return progress ->
        Outcome.of(
            name,
            Analysis.train(
                source.file(directory.resolve("inputs")),
                directory,
                options.withProgress(progress)));
  }

  private static JTextField field(Number value) {
    return new JTextField(value.toString(), 8);
  }

  private void only(List<JComponent> row, String... jobs) {
    jobsByRow.put(row, List.of(jobs));
  }

  private void chooseFolder() {
    dialogs
        .chooseFolder("Folder for the trained analysis")
        .ifPresent(chosen -> folder.setText(chosen.toString()));
  }

  private void showFields() {
    String chosen = Widgets.chosen(job);
    jobsByRow.forEach((row, jobs) -> row.forEach(part -> part.setVisible(jobs.contains(chosen))));
    noTraining.setVisible(chosen.equals(TRAIN) && !Asimov.canTrain());
    noTraining.setText(noTraining.isVisible() ? Asimov.howToGetTraining() : "");
  }
}
