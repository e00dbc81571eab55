package hep.asimov.aida.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hep.asimov.data.Columns;
import hep.asimov.testing.NeedsFreeHep;
import java.io.IOException;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class AidaXmlWriterTest {
  @TempDir Path folder;

  @Test
  void textStaysTextAndNumbersStayExact() throws Exception {
    DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultInstance();
    parsers.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    Document file =
        parsers.newDocumentBuilder().parse(Samples.write(Samples.all(), folder).toFile());
    XPath query = XPathFactory.newDefaultInstance().newXPath();
    String scan = "/aida/histogram1d[@name='scan'][@path='/expected']";

    assertThat(query.evaluate(scan + "/@title", file)).isEqualTo(Samples.TEXT);
    assertThat(query.evaluate(scan + "//item[1]/@value", file)).isEqualTo(Samples.TEXT);
    for (int i = 0; i < Samples.T.length; i++) {
      String height = query.evaluate(scan + "//bin1d[@binNum='" + i + "']/@height", file);
      assertThat(Double.parseDouble(height)).isEqualTo(Samples.T[i]);
    }
  }

  @Test
  @NeedsFreeHep(NeedsFreeHep.JAIDA)
  void jaidaReadsTheScanWithoutErrorBars() throws IOException {
    HostTree tree = new HostTree(Samples.write(Samples.all(), folder), false);

    assertThat(tree.heights("/expected/scan")).startsWith(0, 0).endsWith(Samples.T);
    assertThat(tree.errors("/expected/scan")).containsOnly(new double[] {0}, within(1e-99));
    assertThat(tree.annotation("/expected/scan"))
        .containsEntry("Title", Samples.TEXT)
        .containsEntry(Samples.TEXT, Samples.TEXT);
  }

  @Test
  @NeedsFreeHep(NeedsFreeHep.JAIDA)
  void jaidaReadsWeightedFillsAndFlowBins() throws IOException {
    HostTree tree = new HostTree(Samples.write(Samples.all(), folder), false);

    assertThat(tree.heights("/asimov/p_q, <μ>_")).containsExactly(1, 17, 7, -2);
    assertThat(tree.errors("/asimov/p_q, <μ>_")).containsExactly(1, 13, 5, 2);
  }

  @Test
  @NeedsFreeHep(NeedsFreeHep.JAIDA)
  void jaidaReadsATupleWhoseNamesHadToChange() throws IOException {
    HostTree tree = new HostTree(Samples.write(Samples.all(), folder), false);
    Columns columns = tree.columns("/asimov/sample_2");

    assertThat(columns.columnNames())
        .containsExactly("a_b_2", "a_b", "max(x__y)", "_p_t_", "x/y", "_");
    assertThat(columns.column("a_b")).isEqualTo(new double[] {1.1, Double.NaN, -Double.MIN_VALUE});
    assertThat(tree.annotation("/asimov/sample_2")).containsEntry("column a_b_2", "a=b");
  }
}
