package hep.asimov.plugin;

import hep.asimov.analysis.Analysis;
import hep.asimov.analysis.Result;
import hep.asimov.data.InputException;
import hep.asimov.data.Progress;
import hep.asimov.minuit.MinuitMinimizer;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JSplitPane;
import javax.swing.JTabbedPane;
import javax.swing.JTextArea;
import org.jspecify.annotations.Nullable;

/** The forms on the left, the results on the right, and the buttons below. Plain Swing. */
final class AsimovPanel extends JPanel {
  private static final long serialVersionUID = 1;
  private static final int FILE_TAB = 0;
  private static final int TUPLE_TAB = 1;
  private static final int FORM_WIDTH = 370;

  private final Workspace workspace;
  private final Dialogs dialogs;
  private final FileForm fileForm;
  private final TupleForm tupleForm;
  private final JTabbedPane forms = new JTabbedPane();
  private final ResultView view = new ResultView();
  private final Tasks tasks = new Tasks(this::enableButtons);
  private final JComboBox<String> minimizer = new JComboBox<>(new String[] {"builtin", "minuit"});
  private final JButton run = Widgets.button("Run", this::run);
  private final JButton cancel = Widgets.button("Cancel", tasks::cancel);
  private final JButton saveAida = Widgets.button("Save .aida…", this::saveAida);
  private final JButton saveAll = Widgets.button("Save All…", this::saveAll);
  private final JTextArea status = Widgets.prose();
  private @Nullable Finished shown;

  private record Finished(String name, Result result) {}

  AsimovPanel(Workspace workspace, Dialogs dialogs) {
    super(new BorderLayout());
    this.workspace = workspace;
    this.dialogs = dialogs;
    fileForm = new FileForm(dialogs);
    tupleForm = new TupleForm(workspace, dialogs);
    forms.addTab("Analysis file", atTop(fileForm.panel()));
    forms.addTab("Tuple", atTop(tupleForm.panel()));
    forms.addChangeListener(event -> refreshTuples());
    forms.setPreferredSize(new Dimension(FORM_WIDTH, 0));
    add(new JSplitPane(JSplitPane.HORIZONTAL_SPLIT, forms, view.panel()), BorderLayout.CENTER);
    add(controls(), BorderLayout.SOUTH);
    enableButtons();
  }

  void chooseFileAndRun() {
    if (tasks.isBusy()) {
      dialogs.showError("Asimov is busy", "Wait for the run to end, or cancel it.");
      return;
    }
    forms.setSelectedIndex(FILE_TAB);
    if (fileForm.browse()) {
      run();
    }
  }

  void showTupleForm() {
    forms.setSelectedIndex(TUPLE_TAB);
    refreshTuples();
  }

  private void refreshTuples() {
    if (forms.getSelectedIndex() == TUPLE_TAB) {
      tupleForm.refresh();
    }
  }

  private static JScrollPane atTop(JPanel form) {
    JPanel holder = new JPanel(new BorderLayout());
    holder.add(form, BorderLayout.NORTH);
    JScrollPane scroller = new JScrollPane(holder);
    scroller.getVerticalScrollBar().setUnitIncrement(16);
    return scroller;
  }

  private JPanel controls() {
    minimizer.setName("Minimizer");
    status.setName("Status");
    status.setOpaque(false);
    status.setText("Choose an analysis file or a tuple, then Run.");
    JPanel left = new JPanel(new FlowLayout(FlowLayout.LEFT, 4, 0));
    left.add(new JLabel("Minimizer"));
    left.add(minimizer);
    left.add(run);
    left.add(cancel);
    JPanel right = new JPanel(new FlowLayout(FlowLayout.RIGHT, 4, 0));
    right.add(saveAida);
    right.add(saveAll);
    JPanel controls = new JPanel(new BorderLayout(4, 0));
    controls.setBorder(BorderFactory.createEmptyBorder(6, 2, 0, 2));
    controls.add(left, BorderLayout.WEST);
    controls.add(tasks.bar(), BorderLayout.CENTER);
    controls.add(right, BorderLayout.EAST);
    controls.add(status, BorderLayout.SOUTH);
    return controls;
  }

  private void enableButtons() {
    run.setEnabled(!tasks.isBusy());
    cancel.setEnabled(tasks.isBusy());
    saveAida.setEnabled(!tasks.isBusy() && shown != null);
    saveAll.setEnabled(saveAida.isEnabled());
  }

  private void run() {
    Request request;
    try {
      request = forms.getSelectedIndex() == FILE_TAB ? fileForm.request() : tupleForm.request();
    } catch (InputException e) {
      runFailed(e);
      return;
    }
    boolean minuit = Widgets.chosen(minimizer).equals("minuit");
    status.setText("Running " + request.name() + "…");
    tasks.start(progress -> work(request, minuit, progress), this::show, this::runFailed);
  }

  private static Finished work(Request request, boolean minuit, Progress progress) {
    Result result =
        request.open(
            analysis -> {
              Analysis watched = analysis.withProgress(progress);
              return (minuit ? watched.withMinimizer(MinuitMinimizer.create()) : watched).run();
            });
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    return new Finished(request.name(), result);
  }

  /** Also fills the tree, which only the UI thread may do: the host shows it without a lock. */
  private void show(Finished finished) {
    shown = finished;
    view.show(finished.name(), finished.result());
    enableButtons();
    int warnings = finished.result().warnings().size();
    String done =
        warnings == 0
            ? "Done. "
            : "Done, with " + warnings + (warnings == 1 ? " warning. " : " warnings. ");
    // Whatever happens here, the results can still be read and saved.
    try {
      status.setText(done + workspace.publish(finished.result(), finished.name()));
    } catch (InputException refused) {
      status.setText(done + "The results are not in the AIDA tree.");
      showError("Asimov cannot fill the AIDA tree", refused);
    } catch (RuntimeException | LinkageError | OutOfMemoryError failure) {
      status.setText(done + "Not all of the results are in the AIDA tree.");
      showError("Asimov cannot put everything into the AIDA tree", failure);
    }
  }

  private void runFailed(Throwable failure) {
    String earlier = shown == null ? "" : " The results shown are those of an earlier run.";
    failed("Asimov cannot run the analysis", failure, earlier);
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

  private void saveAida() {
    if (shown != null) {
      Result result = shown.result();
      dialogs
          .chooseNewFile("Save the results as AIDA", shown.name(), "aida")
          .ifPresent(file -> save(file, target -> writeAida(result, target)));
    }
  }

  private static void writeAida(Result result, Path file) {
    result.writeAida(file);
  }

  private void saveAll() {
    if (shown != null) {
      Result result = shown.result();
      dialogs
          .chooseFolder("Folder for result.json, result.aida and report.html")
          .filter(this::mayWriteInto)
          .ifPresent(folder -> save(folder, result::write));
    }
  }

  private boolean mayWriteInto(Path folder) {
    return Stream.of("result.json", "result.aida", "report.html")
        .map(folder::resolve)
        .filter(Files::exists)
        .findFirst()
        .map(dialogs::mayReplace)
        .orElse(true);
  }

  private void save(Path target, Consumer<Path> writer) {
    status.setText("Saving…");
    tasks.start(
        progress -> {
          writer.accept(target);
          return target;
        },
        saved -> status.setText("Saved " + saved + "."),
        failure -> failed("Asimov cannot save the results", failure, ""));
  }
}
