package hep.asimov.report;

/** How a report looks on a desk, on a phone and on paper. */
final class PageStyle {
  static final String CSS =
      """
      body{font:16px/1.4 Helvetica,Arial,sans-serif;color:#1a1a1a;background:#fff;\
      max-width:1260px;margin:0 auto;padding:.6em 1.5em 3em;overflow-wrap:break-word}
      h1{font-size:1.4em;margin:.5em 0 .4em;overflow-wrap:anywhere}
      h2{border-bottom:1px solid #ccc;margin-top:1.6em}
      h2,h3{break-after:avoid}
      p{max-width:60em;margin:.6em 0}
      a{color:#00629b}
      .answers{display:grid;grid-template-columns:repeat(auto-fit,minmax(13em,1fr));gap:.6em;margin:.7em 0}
      .answers div{background:#f1f5f9;border-radius:6px;padding:.6em .9em;break-inside:avoid}
      .answers div>*{display:block}
      .answers strong{font-size:1.6em;font-variant-numeric:tabular-nums}
      .answers small{color:#555}
      nav ol{margin:1em 0;padding-left:1.6em;columns:18em 3;column-gap:3em}
      nav li{break-inside:avoid}
      nav a{text-decoration:none;margin-right:.4em}
      nav a+a{font-size:.85em;color:#555}
      .table{overflow-x:auto;margin:.7em 0}
      table{border-collapse:collapse;font-variant-numeric:tabular-nums}
      th,td{text-align:left;vertical-align:top;padding:.2em 1.4em .2em 0;border-bottom:1px solid #e4e4e4}
      tr{break-inside:avoid}
      .figures{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(100%,460px),1fr));gap:1.2em 2em;margin:1em 0}
      figure{margin:0;max-width:640px;break-inside:avoid}
      figure svg{display:block;width:100%;height:auto}
      figcaption{font-size:.875em;color:#555;padding:.2em .8em}
      summary{cursor:pointer;margin:.6em 0}
      .warnings{background:#fff4e0;border-left:5px solid #d55e00;padding:.5em 1em;margin:.8em 0}
      .warnings ul{margin:.2em 0;padding-left:1.2em}
      .verdicts td:nth-child(2){font-weight:bold;white-space:nowrap;color:#666}
      .verdicts .pass td:nth-child(2){color:#007a58}
      .verdicts .undecided td:nth-child(2),.verdicts .doubtful td:nth-child(2){color:#9a6700}
      .verdicts .fail td:nth-child(2){color:#c22}
      @media screen and (max-width:600px){
      body{font-size:15px;padding:.4em .6em 2em}
      th,td{padding-right:.7em}
      .answers strong{font-size:1.3em}
      }
      @page{margin:15mm}
      @media print{
      body{font-size:9.5pt;padding:0;print-color-adjust:exact}
      nav,figcaption a{display:none}
      .table{overflow:visible}
      td{overflow-wrap:anywhere}
      .figures{grid-template-columns:1fr 1fr;gap:1em}
      ::details-content{content-visibility:visible}
      summary{break-after:avoid}
      }
      """;

  private PageStyle() {}
}
