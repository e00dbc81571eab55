package hep.asimov.plugin;

import hep.asimov.plugin.internal.FigureView;
import hep.asimov.plugin.internal.Widgets;
import hep.asimov.report.Figure;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Font;
import java.util.List;
import java.util.Optional;
import javax.swing.JComponent;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JSplitPane;
import javax.swing.JTextArea;
import javax.swing.ListSelectionModel;

/** A list of the report's figures and the chosen one, above the summary. */
final class ResultView {
  private final JList<String> titles = new JList<>();
  private final FigureView plot = new FigureView();
  private final JTextArea caption = Widgets.prose();
  private final JTextArea summary = Widgets.prose();
  private final JSplitPane panel;
  private List<Figure> figures = List.of();

  ResultView() {
    titles.setName("Figures");
    titles.setCellRenderer(Widgets.plainCells());
    titles.setFont(titles.getFont().deriveFont(Font.PLAIN));
    titles.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
    titles.addListSelectionListener(event -> showChosen());
    caption.setName("Caption");
    summary.setName("Summary");
    summary.setFont(new Font(Font.MONOSPACED, Font.PLAIN, summary.getFont().getSize()));
    summary.setRows(10);
    JScrollPane list = new JScrollPane(titles);
    list.setPreferredSize(new Dimension(260, 0));
    JPanel figure = new JPanel(new BorderLayout());
    figure.setMinimumSize(new Dimension(100, 100));
    figure.add(plot, BorderLayout.CENTER);
    figure.add(caption, BorderLayout.SOUTH);
    panel =
        new JSplitPane(
            JSplitPane.VERTICAL_SPLIT,
            new JSplitPane(JSplitPane.HORIZONTAL_SPLIT, list, figure),
            new JScrollPane(summary));
    panel.setResizeWeight(0.6);
  }

  JComponent panel() {
    return panel;
  }

  /** Stays on the figure that was open, if the new results have it too. */
  void show(Outcome outcome) {
    String open = chosen().map(Figure::name).orElse("");
    summary.setText(outcome.summary());
    summary.setCaretPosition(0);
    titles.clearSelection();
    figures = outcome.report().figures();
    titles.setListData(figures.stream().map(Figure::title).toArray(String[]::new));
    titles.setSelectedIndex(Math.max(0, figures.stream().map(Figure::name).toList().indexOf(open)));
    titles.ensureIndexIsVisible(titles.getSelectedIndex());
  }

  Optional<Figure> chosen() {
    return titles.isSelectionEmpty()
        ? Optional.empty()
        : Optional.of(figures.get(titles.getSelectedIndex()));
  }

  private void showChosen() {
    plot.setFigure(chosen().orElse(null));
    caption.setText(chosen().map(Figure::caption).orElse(""));
  }
}
