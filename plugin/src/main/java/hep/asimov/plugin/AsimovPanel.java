package hep.asimov.plugin;

import hep.asimov.analysis.JobResult;
import hep.asimov.analysis.TrainingResult;
import hep.asimov.data.InputException;
import hep.asimov.data.Progress;
import hep.asimov.plugin.internal.Dialogs;
import hep.asimov.plugin.internal.Failures;
import hep.asimov.plugin.internal.Tasks;
import hep.asimov.plugin.internal.Widgets;
import hep.asimov.report.Chart;
import hep.asimov.report.Figure;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.JSplitPane;
import javax.swing.JTabbedPane;
import javax.swing.JTextArea;
import org.jspecify.annotations.Nullable;

/** The forms on the left, the results on the right, and the buttons below. Plain Swing. */
final class AsimovPanel extends JPanel {
  private static final long serialVersionUID = 1;
  private static final int FILE_TAB = 0;
  private static final int MODEL_TAB = 1;
  private static final int FORM_WIDTH = 380;

  private final HostTree tree;
  private final Dialogs dialogs;
  private final FileForm fileForm;
  private final ModelForm modelForm;
  private final JobForm jobForm;
  private final JTabbedPane forms = new JTabbedPane();
  private final ResultView view = new ResultView();
  private final Tasks tasks = new Tasks(this::enableButtons);
  private final JButton start = Widgets.button("Start", this::start);
  private final JButton cancel = Widgets.button("Cancel", tasks::cancel);
  private final JButton saveModel = Widgets.button("Save as Analysis File…", this::saveModel);
  private final List<JButton> forResults =
      List.of(
          Widgets.button("Open Report", () -> withOutcome(this::openReport)),
          Widgets.button("Save Figure…", () -> view.chosen().ifPresent(this::saveFigure)),
          Widgets.button("Save .aida…", () -> withOutcome(this::saveAida)),
          Widgets.button("Save All…", () -> withOutcome(this::saveAll)));
  private final JTextArea status = Widgets.prose();
  private @Nullable Outcome shown;

  AsimovPanel(HostTree tree, Dialogs dialogs, RecentFiles recent) {
    super(new BorderLayout());
    this.tree = tree;
    this.dialogs = dialogs;
    jobForm = new JobForm(dialogs);
    fileForm = new FileForm(dialogs, recent);
    modelForm =
        new ModelForm(
            tree, dialogs, training -> jobForm.select(training ? JobForm.TRAIN : JobForm.RUN));
    JPanel model = new JPanel(new BorderLayout());
    model.add(Widgets.scrolling(modelForm.panel()), BorderLayout.CENTER);
    model.add(Widgets.atLeft(saveModel), BorderLayout.SOUTH);
    forms.addTab("File", Widgets.scrolling(fileForm.panel()));
    forms.addTab("Model from tuples", model);
    JPanel left = new JPanel(new BorderLayout());
    left.add(forms, BorderLayout.CENTER);
    left.add(jobForm.panel(), BorderLayout.SOUTH);
    left.setPreferredSize(new Dimension(FORM_WIDTH, 0));
    left.setMinimumSize(new Dimension(FORM_WIDTH / 2, 0));
    JSplitPane split = new JSplitPane(JSplitPane.HORIZONTAL_SPLIT, left, view.panel());
    split.setDividerLocation(FORM_WIDTH);
    add(split, BorderLayout.CENTER);
    add(controls(), BorderLayout.SOUTH);
    // Wrapped text would otherwise keep the width that it has, and block the host's divider.
    setMinimumSize(new Dimension(FORM_WIDTH, FORM_WIDTH));
    enableButtons();
  }

  void chooseFileAndRun() {
    if (isFree() && fileForm.browse()) {
      runFile();
    }
  }

  void run(Path file) {
    if (isFree()) {
      fileForm.select(file);
      runFile();
    }
  }

  void showModelForm() {
    forms.setSelectedIndex(MODEL_TAB);
  }

  void showJob(String job) {
    jobForm.select(job);
  }

  private boolean isFree() {
    if (tasks.isBusy()) {
      dialogs.showError("Asimov is busy", "Wait for the job to end, or cancel it.");
    }
    return !tasks.isBusy();
  }

  private void runFile() {
    forms.setSelectedIndex(FILE_TAB);
    jobForm.select(JobForm.RUN);
    start();
  }

  private JPanel controls() {
    status.setName("Status");
    status.setOpaque(false);
    status.setText("Choose a file or fill in a model, choose a job, then Start.");
    JTextArea kernels = Widgets.notice("Kernels");
    kernels.setText(
        "Fits would be faster with Java's vector module: start JAS3 with JASJVM_ARGS=--add-modules=jdk.incubator.vector in its environment.");
    kernels.setVisible(ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty());
    JPanel controls = new JPanel(new BorderLayout(4, 0));
    controls.setBorder(BorderFactory.createEmptyBorder(4, 2, 0, 2));
    controls.add(Widgets.atLeft(start, cancel), BorderLayout.WEST);
    controls.add(tasks.bar(), BorderLayout.CENTER);
    controls.add(Widgets.atLeft(forResults.toArray(JButton[]::new)), BorderLayout.EAST);
    controls.add(Widgets.column(status, kernels), BorderLayout.SOUTH);
    return controls;
  }

  private void enableButtons() {
    start.setEnabled(!tasks.isBusy());
    saveModel.setEnabled(!tasks.isBusy());
    cancel.setEnabled(tasks.isBusy());
    forResults.forEach(button -> button.setEnabled(!tasks.isBusy() && shown != null));
  }

  private void start() {
    try {
      Source source = forms.getSelectedIndex() == FILE_TAB ? fileForm.source() : modelForm.draft();
      Function<Progress, Outcome> work = jobForm.work(source);
      status.setText("Working on " + source.name() + "…");
      tasks.start(work.andThen(AsimovPanel::unlessCancelled), this::show, this::jobFailed);
    } catch (InputException | CancellationException e) {
      jobFailed(e);
    }
  }

  private static Outcome unlessCancelled(Outcome outcome) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    return outcome;
  }

  private void show(Outcome outcome) {
    shown = outcome;
    view.show(outcome);
    enableButtons();
    int warnings = outcome.warnings().size();
    String done =
        warnings == 0
            ? "Done. "
            : "Done, with " + warnings + (warnings == 1 ? " warning. " : " warnings. ");
    JobResult result = outcome.result().orElse(null);
    if (result instanceof TrainingResult trained) {
      Path file = trained.analysisFile().toAbsolutePath().normalize();
      fileForm.select(file);
      fileForm.remember(file);
      forms.setSelectedIndex(FILE_TAB);
      jobForm.select(JobForm.RUN);
      done += "Start now runs the trained analysis. ";
    }
    if (result == null) {
      status.setText(done + "Save .aida writes the chosen events.");
    } else {
      publish(result, outcome.name(), done);
    }
  }

  /** Only the UI thread may fill the tree: the host shows it without a lock. */
  private void publish(JobResult result, String name, String done) {
    // Whatever happens here, the results can still be read and saved.
    try {
      status.setText(done + tree.publish(result, name));
    } catch (InputException refused) {
      status.setText(done + "The results are not in the AIDA tree.");
      showError("Asimov cannot fill the AIDA tree", refused);
    } catch (RuntimeException | LinkageError | OutOfMemoryError failure) {
      status.setText(done + "Not all of the results are in the AIDA tree.");
      showError("Asimov cannot put everything into the AIDA tree", failure);
    }
  }

  private void jobFailed(Throwable failure) {
    String earlier = shown == null ? "" : " The results shown are those of an earlier job.";
    failed("Asimov cannot do the job", failure, earlier);
  }

  private void failed(String title, Throwable failure, String remark) {
    boolean cancelled = failure instanceof CancellationException;
    status.setText((cancelled ? "Cancelled." : "Failed.") + remark);
    if (!cancelled) {
      showError(title, failure);
    }
  }

  private void showError(String title, Throwable failure) {
    dialogs.showError(title, Failures.describe(failure));
  }

  private void withOutcome(Consumer<Outcome> action) {
    if (shown != null) {
      action.accept(shown);
    }
  }

  private void saveModel() {
    try {
      ModelDraft draft = modelForm.draft();
      dialogs
          .chooseNewFile("Save the model as an analysis file", draft.name(), "yaml")
          .ifPresent(
              file ->
                  inBackground(
                      progress -> draft.save(file),
                      remarks -> {
                        fileForm.remember(file);
                        status.setText(
                            ("Saved " + file + ". " + String.join(" ", remarks)).strip());
                      }));
    } catch (InputException e) {
      failed("Asimov cannot save the model", e, "");
    }
  }

  private void openReport(Outcome outcome) {
    inBackground(
        progress -> Scratch.write("report.html", outcome.report().page()),
        page ->
            status.setText(
                dialogs.browse(page)
                    ? "The report is open in your browser."
                    : "No browser could be started; the report is " + page + "."));
  }

  private void saveFigure(Figure figure) {
    dialogs
        .chooseNewFile("Save the figure", figure.name().replaceAll("[^\\w-]", "_"), "svg")
        .ifPresent(file -> save(file, target -> writeSvg(figure, target)));
  }

  private static void writeSvg(Figure figure, Path file) {
    try {
      Files.writeString(file, Chart.svg(figure));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void saveAida(Outcome outcome) {
    dialogs
        .chooseNewFile("Save the results as AIDA", outcome.name(), "aida")
        .ifPresent(file -> save(file, outcome.writeAida()));
  }

  private void saveAll(Outcome outcome) {
    dialogs
        .chooseFolder("Folder for the results and the report")
        .filter(
            folder ->
                outcome.mainFiles().apply(folder).stream()
                    .filter(Files::exists)
                    .findFirst()
                    .map(dialogs::mayReplace)
                    .orElse(true))
        .ifPresent(folder -> save(folder, outcome.writeAll()));
  }

  private void save(Path target, Consumer<Path> writer) {
    inBackground(
        progress -> {
          writer.accept(target);
          return target;
        },
        saved -> status.setText("Saved " + saved + "."));
  }

  private <T> void inBackground(Function<Progress, T> saving, Consumer<T> onSuccess) {
    status.setText("Saving…");
    tasks.start(saving, onSuccess, failure -> failed("Asimov cannot save that", failure, ""));
  }
}
