package hep.asimov.analysis.internal.validate;

import hep.asimov.aida.internal.AidaNames;
import hep.asimov.aida.internal.AidaObject;
import hep.asimov.analysis.internal.report.Figure;
import hep.asimov.internal.inference.Notes;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the checks have gathered so far: verdicts, plots and the plots' numbers. */
final class Evidence {
  final List<Check> checks = new ArrayList<>();
  final List<AidaObject> objects = new ArrayList<>();
  final Notes notes = new Notes();
  private final Map<Check.Kind, List<Figure>> figures = new EnumMap<>(Check.Kind.class);

  void add(Check check) {
    checks.add(check);
  }

  Figure add(Check.Kind kind, Figure figure) {
    figures.computeIfAbsent(kind, unused -> new ArrayList<>()).add(figure);
    return figure;
  }

  void addRatios(Histograms histograms, String title, String... path) {
    objects.add(
        new AidaObject.Points(
            Stream.of(path)
                .map(AidaNames::segment)
                .collect(Collectors.joining("/", "/validation/", "")),
            title + ": simulated / predicted",
            Map.of(),
            List.of(histograms.centres, histograms.ratios()),
            List.of(new double[histograms.centres.length], histograms.ratioErrors())));
  }

  List<Figure> figures(Check.Kind kind) {
    return figures.getOrDefault(kind, List.of());
  }
}
