package hep.asimov.analysis.internal.run;

import hep.asimov.internal.agreement.ChannelAgreement;
import hep.asimov.internal.kernel.Parallel;
import hep.asimov.report.Ink;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gives a process the same colour in every stack, and joins the least ones when those run out. */
final class ProcessColours {
  private static final List<Ink> BACKGROUNDS =
      List.of(Ink.SKY, Ink.ORANGE, Ink.GREEN, Ink.YELLOW, Ink.PURPLE, Ink.BLUE, Ink.SILVER);
  private static final List<Ink> SIGNALS = List.of(Ink.RED, Ink.BROWN, Ink.GREY);

  /** What is drawn as one part of a stack. */
  private record Group(String label, Ink ink, boolean signal, Set<String> processes) {}

  /** A group's summed bins. */
  @SuppressWarnings("ArrayRecordComponent") // Nobody compares these records.
  record Part(String label, Ink ink, boolean signal, double[] heights) {}

  /** From the bottom: the backgrounds from the least, which a logarithmic axis shows best. */
  private final List<Group> order = new ArrayList<>();

  ProcessColours(List<ChannelAgreement> channels) {
    Map<String, Double> shares = new LinkedHashMap<>();
    Set<String> signals = new HashSet<>();
    for (ChannelAgreement channel : channels) {
      double total = Math.max(1e-300, channel.yields().beforeFit().total().value());
      channel
          .yields()
          .beforeFit()
          .processes()
          .forEach((name, yield) -> shares.merge(name, yield.value() / total, Double::sum));
      signals.addAll(channel.signals());
    }
    List<String> ranked =
        shares.entrySet().stream()
            .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
            .map(Map.Entry::getKey)
            .toList();
    assign(ranked.stream().filter(name -> !signals.contains(name)).toList(), BACKGROUNDS, false);
    assign(ranked.stream().filter(signals::contains).toList(), SIGNALS, true);
  }

  /** The processes' bins summed by group, from the bottom of the stack. */
  List<Part> grouped(List<String> processes, double[][] parts) {
    List<Part> sums = new ArrayList<>();
    for (Group group : order) {
      double[] heights = new double[parts[0].length];
      for (int s = 0; s < parts.length; s++) {
        if (group.processes.contains(processes.get(s))) {
          Parallel.add(heights, parts[s]);
        }
      }
      sums.add(new Part(group.label, group.ink, group.signal, heights));
    }
    return sums;
  }

  private void assign(List<String> ranked, List<Ink> inks, boolean signal) {
    for (int i = 0; i < Math.min(ranked.size(), inks.size()); i++) {
      List<String> members = ranked.subList(i, i == inks.size() - 1 ? ranked.size() : i + 1);
      String label = members.size() == 1 ? members.get(0) : signal ? "other signals" : "others";
      order.add(
          signal ? order.size() : 0, new Group(label, inks.get(i), signal, Set.copyOf(members)));
    }
  }
}
