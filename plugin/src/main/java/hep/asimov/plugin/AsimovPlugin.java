package hep.asimov.plugin;

import hep.asimov.plugin.internal.SwingDialogs;
import java.awt.event.ItemEvent;
import java.nio.file.Path;
import javax.swing.JMenu;
import javax.swing.JMenuItem;
import org.freehep.application.mdi.PageContext;
import org.freehep.application.mdi.PageManager;
import org.freehep.application.studio.Plugin;
import org.jspecify.annotations.Nullable;

/** What JAS3, or any other FreeHEP Studio, loads: a menu that opens the panel. */
public final class AsimovPlugin extends Plugin {
  private static final String TITLE = "Asimov";
  private static final String JAIDA = "hep.aida.ref.AnalysisFactory";
  private static final String JAS3_TREE = "org.freehep.jas.plugin.tree.FTreeProvider";

  /** Between View and Window. */
  private static final int FIRST_LOCATION = 650;

  private static final int LAST_LOCATION = 699;

  private @Nullable AsimovPanel panel;
  private @Nullable PageContext page;

  @Override
  protected void init() {
    if (hostHas(JAS3_TREE) && hostHas(JAIDA)) {
      ScanFunctionClick.register(getApplication().getLookup());
    }
    JMenu menu = new JMenu(TITLE);
    menu.setMnemonic('A');
    menu.add(item("Run Analysis File…", () -> show().chooseFileAndRun()));
    menu.add(recentMenu());
    menu.add(item("Model from Tuples…", () -> show().showModelForm()));
    menu.addSeparator();
    JobForm.JOBS.stream()
        .filter(job -> !job.equals(JobForm.RUN))
        .forEach(job -> menu.add(item(job + "…", () -> show().showJob(job))));
    menu.addSeparator();
    menu.add(item("Show Panel", this::show));
    for (int location = FIRST_LOCATION; menu.getParent() == null; location++) {
      try {
        addMenu(menu, location);
      } catch (RuntimeException taken) {
        if (location == LAST_LOCATION) {
          throw taken;
        }
      }
    }
  }

  private JMenu recentMenu() {
    JMenu recent = new JMenu("Run Recent");
    recent.addItemListener(
        event -> {
          if (event.getStateChange() == ItemEvent.SELECTED) {
            recent.removeAll();
            for (String file : recentFiles().list()) {
              recent.add(item(file, () -> show().run(Path.of(file))));
            }
            if (recent.getItemCount() == 0) {
              recent.add("None yet").setEnabled(false);
            }
          }
        });
    return recent;
  }

  private RecentFiles recentFiles() {
    return new RecentFiles(getApplication().getUserProperties());
  }

  private static JMenuItem item(String text, Runnable action) {
    JMenuItem item = new JMenuItem(text);
    item.addActionListener(event -> action.run());
    return item;
  }

  /** The panel outlives its page, so closing that loses neither a run nor its results. */
  private AsimovPanel show() {
    if (panel == null) {
      // Not in init: JAS3 registers its AIDA tree only after all plugins have started.
      panel = new AsimovPanel(tree(), new SwingDialogs(getApplication()), recentFiles());
    }
    PageManager pages = getApplication().getPageManager();
    if (page == null || !pages.pages().contains(page)) {
      page = pages.openPage(panel, TITLE, null);
    }
    page.requestShow();
    return panel;
  }

  private HostTree tree() {
    return hostHas(JAIDA) ? AidaTree.in(getApplication().getLookup()) : HostTree.NONE;
  }

  private static boolean hostHas(String className) {
    return AsimovPlugin.class.getResource("/" + className.replace('.', '/') + ".class") != null;
  }
}
