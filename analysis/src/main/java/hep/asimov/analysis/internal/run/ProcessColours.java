package hep.asimov.analysis.internal.run;

import hep.asimov.internal.agreement.ChannelAgreement;
import hep.asimov.internal.kernel.Parallel;
import hep.asimov.report.Ink;
import java.util.ArrayList;
import java.util.HashMap;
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
  record Group(String label, Ink ink, boolean signal) {}

  private final Map<String, Group> byProcess = new HashMap<>();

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
  Map<Group, double[]> grouped(List<String> processes, double[][] parts) {
    Map<Group, double[]> sums = new LinkedHashMap<>();
    for (Group group : order) {
      for (int s = 0; s < parts.length; s++) {
        if (group.equals(byProcess.get(processes.get(s)))) {
          sums.merge(group, parts[s].clone(), Parallel::add);
        }
      }
    }
    return sums;
  }

  private void assign(List<String> ranked, List<Ink> inks, boolean signal) {
    int last = inks.size() - 1;
    for (int i = 0; i < ranked.size(); i++) {
      boolean joined = i >= last && ranked.size() > inks.size();
      String label = !joined ? ranked.get(i) : signal ? "other signals" : "others";
      Group group = new Group(label, inks.get(Math.min(i, last)), signal);
      byProcess.put(ranked.get(i), group);
      if (i <= last) {
        order.add(signal ? order.size() : 0, group);
      }
    }
  }
}
