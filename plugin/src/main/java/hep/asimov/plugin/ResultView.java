package hep.asimov.plugin;

import hep.asimov.analysis.Result;
import hep.asimov.fit.Findings;
import java.awt.Dimension;
import java.awt.Font;
import java.util.ArrayList;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.JScrollPane;
import javax.swing.JSplitPane;
import javax.swing.JTextArea;
import org.jfree.chart.ChartPanel;

/** The scan above the summary. */
final class ResultView {
  private final ChartPanel plot = new ChartPanel(null, false);
  private final JTextArea summary = Widgets.prose();
  private final JSplitPane panel =
      new JSplitPane(JSplitPane.VERTICAL_SPLIT, plot, new JScrollPane(summary));

  ResultView() {
    plot.setName("Scan");
    plot.setPreferredSize(new Dimension(300, 200));
    // Beyond these sizes the chart would be stretched, with its text.
    plot.setMinimumDrawHeight(0);
    plot.setMinimumDrawWidth(0);
    plot.setMaximumDrawHeight(Integer.MAX_VALUE);
    plot.setMaximumDrawWidth(Integer.MAX_VALUE);
    summary.setName("Summary");
    summary.setFont(new Font(Font.MONOSPACED, Font.PLAIN, summary.getFont().getSize()));
    summary.setRows(12);
    panel.setResizeWeight(0.5);
  }

  JComponent panel() {
    return panel;
  }

  void show(String name, Result result) {
    summary.setText(result.summary());
    summary.setCaretPosition(0);
    List<ScanChart.Curve> curves = new ArrayList<>(List.of(curve("expected", result.expected())));
    result.observed().ifPresent(observed -> curves.add(curve("observed", observed)));
    plot.setChart(ScanChart.of(name, result.expected().parameterOfInterest(), curves));
  }

  private static ScanChart.Curve curve(String name, Findings findings) {
    return new ScanChart.Curve(name, findings.scanValues(), findings.scanT());
  }
}
