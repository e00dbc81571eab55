package hep.asimov.plugin;

import hep.aida.IAnalysisFactory;
import hep.aida.IHistogram1D;
import hep.aida.ITree;
import hep.aida.ITuple;
import java.awt.Component;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Window;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import javax.imageio.ImageIO;
import javax.swing.JFileChooser;
import javax.swing.JOptionPane;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import org.freehep.application.studio.Studio;

/**
 * Starts the real Studio in a JVM that has none of Asimov's classes, works the plugin from its menu
 * and prints what it sees. Its arguments are a scenario, a folder of inputs and one for outputs.
 */
final class StudioUser {
  private final Studio studio = shown(Studio.class);
  private final Screen screen = new Screen(SwingUtilities.getWindowAncestor(studio));
  private final Path inputs;
  private final Path outputs;

  private StudioUser(Path inputs, Path outputs) {
    this.inputs = inputs;
    this.outputs = outputs;
    Screen.act(() -> screen.root().setBounds(0, 0, 1100, 780));
  }

  public static void main(String[] arguments) {
    Thread.setDefaultUncaughtExceptionHandler(StudioUser::giveUp);
    try {
      Studio.main(new String[0]);
      StudioUser user = new StudioUser(Path.of(arguments[1]), Path.of(arguments[2]));
      switch (arguments[0]) {
        case "file" -> user.runsAFileInABareStudio();
        case "tuple" -> user.runsATupleOfTheHostsTree();
        default -> user.runsAFile("analysis.yaml");
      }
      user.takesScreenshot();
      System.exit(0);
    } catch (Exception | AssertionError e) {
      giveUp(Thread.currentThread(), e);
    }
  }

  @SuppressWarnings("SystemExitOutsideMain") // The Studio's window would keep the JVM alive.
  private static void giveUp(Thread thread, Throwable failure) {
    System.out.println("failed on " + thread.getName());
    failure.printStackTrace(System.out);
    System.exit(1);
  }

  private void runsAFileInABareStudio() throws Exception {
    opens("Run Analysis File…", inputs.resolve("missing.yaml"));
    JOptionPane error = shown(JOptionPane.class);
    say("dialog", Screen.all(error, JTextArea.class).findFirst().orElseThrow().getText());
    Screen.act(() -> error.setValue(JOptionPane.OK_OPTION));

    runsAFile("analysis.yaml");
    String scan = "/Asimov/" + inputs.getFileName() + "/expected/scan";
    say("q0 in the tree", firstBin((ITree) studio.getLookup().lookup(ITree.class), scan));

    opens("Save .aida…", outputs.resolve("saved"));
    say("saving", screen.outcome());
    String saved = outputs.resolve("saved.aida").toString();
    ITree file = IAnalysisFactory.create().createTreeFactory().create(saved, "xml", true, false);
    say("q0 in the file", firstBin(file, "/expected/scan"));

    Screen.act(() -> studio.getPageManager().pages().get(0).close());
    screen.click("Show Panel");
    screen.click("Show Panel");
    say("pages", studio.getPageManager().pages().size());
    say("summary", screen.text("Summary").replace('\n', ' '));
  }

  private void runsAFile(String name) {
    opens("Run Analysis File…", inputs.resolve(name));
    say("status", screen.outcome());
  }

  /** The factory and the master tree come after the plugin has started, as they do in JAS3. */
  private void runsATupleOfTheHostsTree() throws Exception {
    IAnalysisFactory aida = IAnalysisFactory.create();
    ITree master = aida.createTreeFactory().create();
    studio.getLookup().add(aida);
    studio.getLookup().add(master);
    ITree opened = aida.createTreeFactory().create();
    master.mount("/simulation.aida", opened, "/");
    fill(aida, opened);

    screen.click("Model from Tuples…");
    say("tuples", screen.offered("Reference: Tuple"));
    screen.enter("Reference: Tuple", "/simulation.aida/events");
    screen.enter("Process 1: Yield", "613.3");
    screen.enter("Process 1: or networks", network("sig0") + File.pathSeparator + network("sig1"));
    screen.enter("Process 1: Their inputs", "x1, x2, x3, x4, x5");
    screen.enter("Process 1: Holds a", "score");
    screen.enter("Process 2: Yield", "152536");
    screen.enter("Process 2: or networks", network("bkg"));
    screen.enter("Process 2: Their inputs", "x1, x2, x3, x4, x5");
    screen.enter("Process 2: Holds a", "logit");
    for (String minimizer : List.of("builtin", "minuit")) {
      screen.enter("Job: Minimizer", minimizer);
      screen.click("Start");
      say("status with " + minimizer, screen.outcome());
      say("q0 with " + minimizer, firstBin(master, "/Asimov/model/expected/scan"));
    }
  }

  private String network(String name) {
    return inputs.resolve(name + ".onnx").toString();
  }

  private void fill(IAnalysisFactory aida, ITree tree) throws Exception {
    List<String> lines = Files.readAllLines(inputs.resolve("reference.csv"));
    String columns = "double " + lines.get(0).replace(",", ", double ");
    ITuple tuple = aida.createTupleFactory(tree).create("events", "Events", columns);
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      for (int i = 0; i < cells.length; i++) {
        tuple.fill(i, Double.parseDouble(cells[i]));
      }
      tuple.addRow();
    }
  }

  /** Returns once the click has had its effect, or has opened another dialog. */
  private void opens(String label, Path file) {
    SwingUtilities.invokeLater(() -> screen.button(label).doClick(0));
    JFileChooser chooser = shown(JFileChooser.class);
    String before = screen.text("Status");
    Screen.act(
        () -> {
          chooser.setSelectedFile(file.toFile());
          chooser.approveSelection();
        });
    var unused =
        Screen.await(
            "a new status",
            () ->
                Optional.of(screen.named(JTextArea.class, "Status").getText())
                    .filter(now -> !now.equals(before)));
  }

  private void takesScreenshot() throws Exception {
    Robot robot = new Robot();
    robot.waitForIdle();
    robot.delay(300);
    Rectangle window = screen.root().getBounds();
    ImageIO.write(robot.createScreenCapture(window), "png", outputs.resolve("studio.png").toFile());
  }

  private static double firstBin(ITree tree, String path) {
    return ((IHistogram1D) tree.find(path)).binHeight(0);
  }

  private static <T extends Component> T shown(Class<T> type) {
    return Screen.await(
        type.getSimpleName(),
        () ->
            Arrays.stream(Window.getWindows())
                .flatMap(window -> Screen.all(window, type))
                .filter(Component::isShowing)
                .findFirst());
  }

  private static void say(String key, Object value) {
    System.out.println(key + " = " + value);
  }
}
