package hep.asimov.internal.inference;

import hep.asimov.data.Notice;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The notices of a job, each once, in their order. Write a code as a literal in the call, where
 * NoticeCodesTest finds it.
 */
public final class NoticeLog {
  private final Set<Notice> notices = new LinkedHashSet<>();

  public void warn(String code, String sentence) {
    add(Notice.warning(code, sentence));
  }

  public void fail(String code, String sentence) {
    add(Notice.failure(code, sentence));
  }

  public void add(Notice notice) {
    notices.add(notice);
  }

  public void addAll(Collection<Notice> others) {
    notices.addAll(others);
  }

  /** Takes over notices as being of this data set. */
  public void addAll(Notice.DataSet dataSet, Collection<Notice> others) {
    others.forEach(notice -> add(notice.withDataSet(dataSet)));
  }

  public List<Notice> notices() {
    return List.copyOf(notices);
  }

  public List<String> warnings() {
    return Notice.texts(notices);
  }

  public boolean hasFailure() {
    return notices.stream().anyMatch(notice -> notice.severity() == Notice.Severity.FAILURE);
  }
}
