package org.pcst.compiler.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pcst.testing.Tools;

/** Opens the reports in a real browser. */
class ReportTest {
  @TempDir Path folder;

  @Test
  void theMapIsDrawnAndNoNameRuns() throws Exception {
    Cli cli = new Cli(folder);
    cli.write(
        "m.pcst",
        Cli.TRIANGLE
            + "node \"</script><script>console.log('ran')</script>\" required at (2, 2)\nedge C -- \"</script><script>console.log('ran')</script>\" cost 1\n");
    assertThat(cli.run("solve m.pcst --report out.html").code()).isZero();
    assertThat(open(cli)).containsPattern("<canvas[^>]* width=\"[1-9]").contains("optimal");
  }

  @Test
  void theMapOfAPlannersRulesIsDrawn() throws Exception {
    Cli cli = new Cli(folder);
    cli.write("m.pcst", RuleOutputsTest.PLAN);
    cli.write("links.csv", RuleOutputsTest.LINKS);
    assertThat(cli.run("solve m.pcst --report out.html").code()).isZero();
    assertThat(open(cli)).contains("data-drawn=\"7\"", "existing link");
  }

  @Test
  void theListsAreSearchedAndShowARowOnTheMap() throws Exception {
    Cli cli = new Cli(folder);
    cli.write(
        "roads.csv",
        """
        id,wkt
        High Street,"LINESTRING (0 0, 50 20, 100 0, 300 0)"
        """);
    cli.write(
        "m.pcst",
        """
        root Plant
        node Plant at (0, -5)
        node Near profit 1 at (100, 5)
        node Next profit 1 at (150, 5)
        node "Caf\u00e9" profit 1 at (290, 5)
        node Far profit 1 at (300, -9)
        edges from "roads.csv" { id = id, geometry = wkt, cost = distance }
        edges snap cost distance
        quota 2
        """);
    assertThat(cli.run("solve m.pcst --report out.html").code()).isZero();
    String page =
        open(
            cli,
            """
            const seen = [], rows = () => [...document.querySelectorAll('#rows td button')];
            seen.push(rows().map(row => row.textContent).sort().join('+'));
            document.querySelectorAll('#tabs button')[1].click();
            seen.push(rows().length);
            Object.assign(document.getElementById('search'), { value: 'CAFE' }).oninput();
            seen.push(rows().length);
            rows()[0].click();
            document.title = seen.join('|');
            """);
    assertThat(page)
        .contains("<title>High Street+from Plant+to Near+to Next|2|1</title>", "data-drawn=\"5\"")
        .contains("Caf\u00e9\nleft out\nprofit 1</div>");
  }

  @Test
  void aSweepShowsTheMapOfTheChosenPoint() throws Exception {
    Cli cli = new Cli(folder);
    cli.write("m.pcst", Cli.TRIANGLE + "budget 4\n");
    cli.run("compare m.pcst --with auto,F1-DL --sweep coverage=0%,50%,100% --report out.html");
    String page =
        open(
            cli,
            """
            const rows = document.querySelectorAll('#sweep tr');
            rows[6].click();
            document.title = document.getElementById('absence').textContent;
            rows[3].click();
            """);
    assertThat(page)
        .contains("<title>There is no network: infeasible. budget 4 cannot be met")
        .contains(">coverage = 50%, auto</h2>", ">A \u2013 B</button>")
        .contains("added since coverage = 0%, auto", "Performance profile");
  }

  /** Returns the page after a reader has done something. */
  private String open(Cli cli, String actions) throws Exception {
    cli.write(
        "out.html",
        cli.read("out.html").replace("</body>", "<script>" + actions + "</script></body>"));
    return open(cli);
  }

  /** Returns the page as its scripts left it. They must have logged nothing, not even an error. */
  private String open(Cli cli) throws Exception {
    assertThat(cli.read("out.html")).doesNotContainPattern("(src|href)=\"(https?:)?//");
    List<String> command =
        new ArrayList<>(
            List.of(
                Tools.onPath("chromium", "google-chrome").toString(),
                "--headless",
                "--disable-gpu",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-quic",
                "--no-first-run",
                "--disable-dev-shm-usage",
                "--enable-logging=stderr",
                "--user-data-dir=" + folder.resolve("profile"),
                "--virtual-time-budget=2000",
                "--dump-dom",
                folder.resolve("out.html").toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      // Chromium does not start as root otherwise.
      command.add(1, "--no-sandbox");
    }
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(folder.resolve("dom.txt").toFile())
            .redirectError(folder.resolve("log.txt").toFile())
            .start();
    try {
      assertThat(browser.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      browser.destroyForcibly();
    }
    assertThat(cli.read("log.txt")).doesNotContain(":CONSOLE");
    return cli.read("dom.txt");
  }
}
